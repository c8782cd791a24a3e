"""A table made ready for a template: as pages for a PDF, or as real tables for a screen."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ..tables.table import Table
from .fonts import text_width_em
from .look import Look
from .pagination import Paginator, TablePage
from .strips import GROUP, Craft, Printing, Strip
from .table_note import table_note
from .typesetting import as_plain

_PARTS_ACROSS = 12
_TITLE_LETTER_EMS = 1.05
_NOTE_SCALE, _NOTE_LEADING, _TITLE_EMS = 0.84, 1.25, 6.2
"""As in the stylesheet, whose title block must be no taller than this."""


class Grid(NamedTuple):
    strips: list[Strip]
    groups: list[list[tuple[str, ...]]]
    """The rows of cells, in fives."""


@dataclass(frozen=True)
class TableLayout:
    title: str
    subtitle: str
    note: str
    pages: Iterable[TablePage] = ()
    grids: Iterable[Grid] = ()


def grid_of(strips: list[Strip]) -> Grid:
    rows = list(zip(*(strip.cells for strip in strips), strict=True))
    return Grid(strips, [rows[start : start + GROUP] for start in range(0, len(rows), GROUP)])


def grids_of(printing: Printing, depth: int) -> Iterable[Grid]:
    for rows in printing.runs(depth):
        yield grid_of(printing.strips(rows))
        if printing.craft.proportional_parts:
            yield grid_of(printing.parts(rows, _PARTS_ACROSS))


def titles(printing: Printing) -> tuple[str, str]:
    title = printing.table.form.title
    return (title.latin, title.english) if printing.look.is_period else (title.english, "")


def note_of(printing: Printing) -> str:
    return " ".join(filter(None, table_note(printing)))


def for_screen(printing: Printing) -> TableLayout:
    printing = printing.with_defaults("first")
    depth = 60 if printing.table.form.argument.is_angle else 50
    return TableLayout(*titles(printing), note_of(printing), grids=grids_of(printing, depth))


def under_its_note(printing: Printing, title: str, remark: str = "") -> TableLayout:
    """Pages that begin below the title and the note."""
    paper = printing.look.sheet
    note = f"{remark} {note_of(Paginator(printing).printing)}".strip()
    em = paper.prose_pt * 4 / 3
    lines = math.ceil(1.04 * text_width_em(as_plain(note)) * em * _NOTE_SCALE / paper.text_width_px)
    further_title_lines = int(len(title) * _TITLE_LETTER_EMS * em / paper.text_width_px)
    opening = em * (_TITLE_EMS + 2 * further_title_lines + lines * _NOTE_SCALE * _NOTE_LEADING)
    return TableLayout(*titles(printing), note, pages=list(Paginator(printing, opening).pages()))


def chapter_table(table: Table, look: Look, paged: bool, remark: str = "") -> TableLayout:
    printing = Printing(table, look, Craft(leading_digits="keep"))
    if paged:
        return under_its_note(printing, titles(printing)[0], remark)
    layout = for_screen(printing)
    return TableLayout(layout.title, layout.subtitle, f"{remark} {layout.note}", grids=layout.grids)


def extract(table: Table, look: Look, paged: bool) -> TableLayout:
    """A few rows that stand among prose, with no note."""
    printing = Printing(table, look, Craft(leading_digits="keep"))
    if not paged:
        return TableLayout(
            *titles(printing), "", grids=grids_of(printing.with_defaults("first"), 30)
        )
    return TableLayout(*titles(printing), "", pages=list(Paginator(printing, compact=True).pages()))
