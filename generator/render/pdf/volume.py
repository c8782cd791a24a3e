"""Any document as a PDF; and a long table as a volume, with a title page and pages in batches."""

import math
from collections.abc import Iterator
from html import escape
from itertools import chain, islice
from typing import BinaryIO

from ..appearance import Appearance
from ..custom.user_styles import Css
from ..html import style_rules, stylesheet
from ..layout.page_layout import PagedTable, TableLayout, laid_out, pages_of_table
from ..layout.pagination import Plan
from ..model import Pages, TableBlock
from .batches import Batch, render_batches, started_workers
from .whole import base_url, printable_markup, render_pdf

BATCH_PAGES = 6
"""Even, so that each begins on a right-hand page; and fixed, so that the bytes do not depend on
the number of cores."""


def write_pdf(pages: Pages | TableBlock, look: Appearance, file: BinaryIO) -> None:
    if isinstance(pages, Pages):
        file.write(render_pdf(laid_out(pages, look, paged=True), look))
        return
    table = PagedTable(pages)
    # A volume's note goes on its title page, which leaves its first page whole.
    if not table.plan.first_depth:
        _write_volume(table, table.paginator.plan(), look, file)
    elif table.plan.pages >= BATCH_PAGES and (plan := table.paginator.plan()).pages >= BATCH_PAGES:
        _write_volume(table, plan, look, file)
    else:
        file.write(render_pdf(pages_of_table(pages, table.layout()), look))


def _write_volume(table: PagedTable, plan: Plan, look: Appearance, file: BinaryIO) -> None:
    with started_workers(math.ceil(plan.pages / BATCH_PAGES)) as workers:
        css = style_rules(look, paged=True)
        batches = _batches(table, plan, css)
        first = next(batches)
        setting = stylesheet(first.markup + _later_heads(table), css, look), base_url(look)
        rows = table.paginator.row_count
        render_batches(chain([first], batches), setting, workers, rows, file)


def _later_heads(table: PagedTable) -> str:
    """The fonts are cut to the first batch, which may not reach every section or kind of head."""
    written = table.paginator.written
    names = (name for entries in written.entries for name in written.names(entries.column.head))
    return escape("".join(names)) + "…" * (not written.table.form.is_built_in)


def _batches(table: PagedTable, plan: Plan, css: Css) -> Iterator[Batch]:
    block, written = table.block, table.paginator.written
    pages, folio = table.paginator.pages(plan), 1
    span = block.span or written.span(range(len(written.table)))
    while batch := list(islice(pages, BATCH_PAGES - (folio == 1))):
        layout = TableLayout(block.title, block.subtitle, table.note if folio == 1 else "", batch)
        context = {"table": layout, "span": span, "opens": folio == 1}
        filled = Pages("volume.html", block.heading or block.title, context)
        markup = printable_markup(filled, css, written.look)
        rows = sum(page.row_count for page in batch)
        yield Batch(markup, f"@page :first {{ counter-reset: page {folio} }}", rows)
        folio += BATCH_PAGES
