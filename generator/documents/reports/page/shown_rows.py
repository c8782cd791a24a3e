"""Which rows of the user's page a report shows: all, or those around the bad cells."""

from collections.abc import Sequence

from ....checking.outcome import Outcome

MOST_ACROSS = 120
_MOST_ON_PAPER, _MOST_ON_SCREEN = (400, 4000), (2000, 30_000)
"""Rows, and cells."""
_AROUND = 2
_OPENING = 4


def trimmed(cells: Sequence[str]) -> Sequence[str]:
    return cells[: max((index + 1 for index, cell in enumerate(cells) if cell), default=0)]


def rows_shown(outcome: Outcome, bad_lines: Sequence[int], paged: bool) -> tuple[list[int], str]:
    """Their indices, and a sentence on what is left out."""
    page = outcome.page
    index_of = {row.line: index for index, row in enumerate(page)}
    first = index_of.get(outcome.entries[0].line, 0)
    width = max(len(trimmed(row.cells)) for row in page[first : first + 50])
    cut = f"Only the first {MOST_ACROSS} cells of a line are shown. " * (width > MOST_ACROSS)
    rows, cells = _MOST_ON_PAPER if paged else _MOST_ON_SCREEN
    most = min(rows, cells // min(max(width, 1), MOST_ACROSS))
    if len(page) <= most:
        return list(range(len(page))), cut.strip()
    shown = set(range(max(first - _OPENING, 0), min(first + _OPENING, len(page))))
    bad = list(dict.fromkeys(index_of[line] for line in bad_lines if line in index_of))
    for index in bad:
        if len(shown) < most:
            shown.update(range(max(index - _AROUND, 0), min(index + _AROUND + 1, len(page))))
    which = "its opening is shown"
    if bad:
        which = "its opening and the stretches around bad cells are shown"
    if unseen := len(set(bad) - shown):
        which += f", and of those only the worst: {unseen:,} more rows have bad cells"
    return sorted(shown), f"{cut}The file has {len(page):,} rows, so only {which}."
