"""Any document as a PDF; and a long table as a volume, with a title page and pages in batches."""

import io
import math
from collections.abc import Iterator
from html import escape
from itertools import chain, islice
from typing import BinaryIO

from ..appearance import Appearance
from ..custom.user_styles import Css
from ..html import style_rules, stylesheet
from ..layout.page_layout import PagedTable, TableLayout, laid_out, pages_of_table
from ..layout.pagination import Plan, TablePage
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
    if plan := _plan_as_a_volume(table):
        _write_volume(table, plan, look, file)
    else:
        file.write(render_pdf(pages_of_table(pages, table.layout()), look))


def opening_pages(block: TableBlock, look: Appearance) -> tuple[bytes, int, int]:
    """A PDF that opens as the table's does, and the index of its first page of figures.

    Last, an estimate of a volume's pages; or 0 where that PDF is whole.
    """
    table, file = PagedTable(block), io.BytesIO()
    if not (plan := _plan_as_a_volume(table)):
        return render_pdf(pages_of_table(block, table.layout()), look), 0, 0
    _write_volume(table, plan, look, file, most_pages=1)
    return file.getvalue(), 1, math.ceil(plan.pages) + 1


def _plan_as_a_volume(table: PagedTable) -> Plan | None:
    """A volume's note goes on its title page, which leaves its first page whole."""
    if table.plan.first_depth and table.plan.pages < BATCH_PAGES:
        return None
    plan = table.paginator.plan()
    return plan if plan.pages >= BATCH_PAGES or not table.plan.first_depth else None


def _write_volume(
    table: PagedTable, plan: Plan, look: Appearance, file: BinaryIO, most_pages: int | None = None
) -> None:
    with started_workers(math.ceil((most_pages or plan.pages) / BATCH_PAGES)) as workers:
        css = style_rules(look, paged=True)
        batches = _batches(table, islice(table.paginator.pages(plan), most_pages), css)
        first = next(batches)
        setting = stylesheet(first.markup + _later_heads(table), css, look), base_url(look)
        rows = table.paginator.row_count
        render_batches(chain([first], batches), setting, workers, rows, file)


def _later_heads(table: PagedTable) -> str:
    """The fonts are cut to the first batch, which may not reach every section or kind of head."""
    written = table.paginator.written
    names = (name for entries in written.entries for name in written.names(entries.column.head))
    return escape("".join(names)) + "…" * (not written.table.form.is_built_in)


def _batches(table: PagedTable, pages: Iterator[TablePage], css: Css) -> Iterator[Batch]:
    block, written = table.block, table.paginator.written
    folio = 1
    span = block.span or written.span(range(len(written.table)))
    while batch := list(islice(pages, BATCH_PAGES - (folio == 1))):
        layout = TableLayout(block.title, block.subtitle, table.note if folio == 1 else "", batch)
        context = {"table": layout, "span": span, "opens": folio == 1}
        filled = Pages("volume.html", block.heading or block.title, context)
        markup = printable_markup(filled, css, written.look)
        rows = sum(page.row_count for page in batch)
        yield Batch(markup, f"@page :first {{ counter-reset: page {folio} }}", rows)
        folio += BATCH_PAGES
