"""The user's own page with its bad cells marked, made ready for a template."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ....checking.outcome import VERDICTS, CheckedFigure, Outcome
from ....readers.splitting import Row
from ....render.appearance import Appearance
from ..labels import shortened
from ..marking import Pieces, breakable, mark_differences
from .corrections import Correction, changed_cells, corrections_of, texts_at
from .fitting import PagePart, fit_page, width_em
from .shown_rows import MOST_ACROSS, rows_shown, trimmed

_LONGEST_CELL = 400
_WIDEST_FIGURE_EM, _WIDEST_HEAD_EM = 22, 6


class MarkedCell(NamedTuple):
    text: Pieces
    span: int = 1
    is_words: bool = False
    opens_panel: bool = False
    verdict: str = ""
    right: str = ""
    column: int = 0


class MarkedRow(NamedTuple):
    line: int
    cells: list[MarkedCell]
    has_figures: bool
    is_bad: bool
    verdict: str
    """Of a fault that is in no one cell."""
    left_out: int
    """How many rows before it are not shown."""


@dataclass(frozen=True)
class MarkedPage:
    parts: list[tuple[PagePart, list[MarkedRow]]]
    """More than one if the page is too wide."""
    type_size: float
    """As a share of the text's."""
    abreast: int
    """Into how many columns a long and narrow page is folded."""
    left_out_at_end: int
    verdicts: list[str]
    """Those that the key must explain."""
    omission: str


def mark_page(
    outcome: Outcome, look: Appearance, paged: bool, is_uncut: bool = False, kept_line: int = 0
) -> MarkedPage | None:
    """``kept_line`` is shown even in a long file, as a bad one is."""
    if not (outcome.page and outcome.entries):
        return None
    faults = outcome.worst_first()
    wanted = [kept_line, *(each.line for each in faults)]
    indices, omission = rows_shown(outcome, wanted, paged)
    rows = [outcome.page[index] for index in indices]
    lines = {row.line for row in rows}
    entries = [entry for entry in outcome.entries if entry.line in lines]
    corrections = corrections_of(outcome, (entry for entry in faults if entry.line in lines))
    with_figures = {entry.line for entry in entries}
    figure_rows = [row for row in rows if row.line in with_figures]
    width = max(
        max((len(trimmed(row.cells)) for row in figure_rows), default=1),
        max((max(entry.cells, default=0) + 1 for entry in entries), default=1),
    )
    width = min(width, MOST_ACROSS)
    rows = [row if row.line in with_figures else _within(row, width) for row in rows]
    panels = _panel_starts(entries)
    joined = {cell for each in entries for cell in (*each.cells[1:], *each.argument_cells[1:])}
    widths = _column_widths(rows, with_figures, corrections, width)
    parts, size, abreast = fit_page(widths, panels, joined, len(rows), look, paged, is_uncut)
    gaps = [index - before - 1 for before, index in zip([-1, *indices], indices, strict=False)]
    marked = [
        (
            part,
            [
                _figure_row(row, part, panels, corrections.get(row.line, []), gap)
                if row.line in with_figures
                else MarkedRow(row.line, list(_heads(row, part, panels)), False, False, "", gap)
                for row, gap in zip(rows, gaps, strict=True)
            ],
        )
        for part in parts
    ]
    found = {each.entry.verdict for row in corrections.values() for each in row}
    return MarkedPage(
        marked, size, abreast, len(outcome.page) - 1 - indices[-1],
        [verdict for verdict in ("wrong", "unreadable", "inherited") if verdict in found], omission,
    )  # fmt: skip


def _within(row: Row, width: int) -> Row:
    """A title or a note that was split into more cells than the table has is one text again."""
    cells = trimmed(row.cells)
    if len(cells) <= width:
        return row
    filled = tuple(filter(None, cells))
    is_prose = len(filled) > width or any(" " in cell for cell in cells[width:])
    if is_prose:
        return Row(row.line, (" ".join(filled),))
    return Row(row.line, (*cells[: width - 1], " ".join(filter(None, cells[width - 1 :]))))


def _panel_starts(entries: Sequence[CheckedFigure]) -> set[int]:
    """The arguments that have figures on their right; a complement has none."""
    return {
        entry.argument_cells[0]
        for entry in entries
        if entry.argument_cells and entry.cells and entry.argument_cells < entry.cells
    }


def _reach(cells: Sequence[str], index: int, width: int) -> int:
    """Words spread over the blanks after them; a line with nothing else, over the whole page."""
    if not any(map(str.isalpha, cells[index])):
        return index + 1
    return next((i for i in range(index + 1, len(cells)) if cells[i]), width)


def _column_widths(
    rows: Sequence[Row],
    with_figures: set[int],
    corrections: dict[int, list[Correction]],
    width: int,
) -> list[float]:
    widths = [0.0] * width
    for line, cells in rows:
        right = changed_cells(cells, corrections.get(line, ()))
        for index, cell in (*enumerate(cells[:width]), *right.items()):
            if index >= width:
                continue
            if line in with_figures:
                own = min(width_em(cell[:60]), _WIDEST_FIGURE_EM)
            elif sum(map(bool, cells)) > 1 and _reach(cells, index, width) == index + 1:
                own = min(max(map(width_em, cell[:60].split()), default=0), _WIDEST_HEAD_EM)
            else:
                continue
            widths[index] = max(widths[index], own)
    return widths


def _plain(text: str) -> Pieces:
    return [(shortened(text, _LONGEST_CELL), False)]


def _heads(row: Row, part: PagePart, panels: set[int]) -> Iterator[MarkedCell]:
    columns = part.columns
    if len(filled := list(filter(None, row.cells))) == 1 and (row.cells[0] or " " in filled[0]):
        column = row.cells.index(filled[0])
        yield MarkedCell(_plain(filled[0]), len(columns), is_words=True, column=column)
        return
    cells, position = texts_at(row.cells, range(columns[-1] + 1)), 0
    while position < len(columns):
        index = columns[position]
        reach = _reach(cells, index, len(cells))
        span = sum(index <= other < reach for other in columns)
        is_words = any(map(str.isalpha, cells[index]))
        opens_panel = bool(position) and index in panels
        yield MarkedCell(_plain(cells[index]), span, is_words, opens_panel, column=index)
        position += span


def _figure_row(
    row: Row, part: PagePart, panels: set[int], corrections: list[Correction], gap: int
) -> MarkedRow:
    right = changed_cells(row.cells, corrections)
    verdicts = {index: each.entry.verdict for each in corrections for index in each.cells}
    for entry, indices, written, _ in corrections:
        if indices and not written and entry.right and not entry.proposed_argument:
            right = {indices[-1]: entry.style.write(entry.right), **right}
    cells = []
    for index, text in zip(part.columns, texts_at(row.cells, part.columns), strict=True):
        pieces, mended = _plain(text), shortened(right.get(index, ""), _LONGEST_CELL)
        if mended:
            pieces = mark_differences(pieces[0][0], mended, is_whole_number=True)[0]
        if width_em(max(text[:60], mended[:60], key=len)) > _WIDEST_FIGURE_EM:
            pieces = [(breakable(piece, 5), differs) for piece, differs in pieces]
            mended = breakable(mended, 5)
        opens_panel = index in panels and index != part.columns[0]
        verdict = verdicts.get(index, "")
        cells.append(MarkedCell(pieces, 1, False, opens_panel, verdict, mended, index))
    unplaced = [each.entry.verdict for each in corrections if not each.cells]
    is_bad = bool(unplaced) or any(cell.verdict for cell in cells)
    return MarkedRow(
        row.line, cells, True, is_bad, min(unplaced, key=VERDICTS.index, default=""), gap
    )
