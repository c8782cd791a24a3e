"""The size of type at which a user's page fits the paper, and where to cut one that never will."""

import math
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ....render.appearance import Appearance
from ....render.fonts.text_fonts import text_width_em

_PADDING_EM = 1.0
_GUTTER_EM = 2.8
"""For the numbers of the lines."""
_BETWEEN_FOLDS_EM = 1.5
_USUAL_PT, _LEAST_PT, _LEAST_FOLDED_PT = 0.8, 6.2, 8
"""The first is a share of the paper's prose."""
_SCREEN_EM, _SCREEN_SIZES = 43, (0.72, 0.86)
_WIDE_SCREEN_EM = 62
"""A wide page may spread beyond the prose."""
_LEAST_FOLDED_ROWS = 14
_PT_PER_PX = 0.75


class PagePart(NamedTuple):
    columns: list[int]
    widths: list[float]
    """In ems, that of the line numbers first."""

    @property
    def width(self) -> float:
        return round(sum(self.widths), 2)


def width_em(text: str) -> float:
    """The digits come from the font of figures, where each is half an em."""
    return sum(0.5 if "0" <= char <= "9" else 1.12 * text_width_em(char) for char in text)


def fit_page(
    widths: Sequence[float],
    panels: Collection[int],
    joined: Collection[int],
    rows: int,
    look: Appearance,
    paged: bool,
    is_uncut: bool = False,
) -> tuple[list[PagePart], float, int]:
    """The parts, the type's size in rems, and how many stretches of it stand abreast.

    A cut falls before one of the ``panels`` if it can, and before no ``joined`` column.
    """
    padded = [round(max(width, 0.6) + _PADDING_EM, 2) for width in widths]

    def part(columns: Sequence[int]) -> PagePart:
        return PagePart(list(columns), [_GUTTER_EM, *(padded[index] for index in columns)])

    whole = part(range(len(widths)))
    if paged:
        prose = look.page.prose_pt
        room = (look.page.text_width_px - 6) * _PT_PER_PX / prose
        usual, least, folded = _USUAL_PT, _LEAST_PT / prose, min(_LEAST_FOLDED_PT / prose, 0.72)
    else:
        room, (least, usual) = _SCREEN_EM, _SCREEN_SIZES
        folded = least
    parts, widest = [whole], (room if paged else _WIDE_SCREEN_EM) / least
    if whole.width > widest and not is_uncut:
        parts = [part(each) for each in _cut(padded, widest - _GUTTER_EM, panels, joined)]
    width = max(each.width for each in parts)
    abreast = int((room / folded + _BETWEEN_FOLDS_EM) // (width + _BETWEEN_FOLDS_EM))
    abreast = max(min(abreast, rows // _LEAST_FOLDED_ROWS, 4), 1) if len(parts) == 1 else 1
    size = min(usual, room / (abreast * (width + _BETWEEN_FOLDS_EM) - _BETWEEN_FOLDS_EM))
    return parts, math.floor(1000 * (size if paged else max(size, least))) / 1000, abreast


def _cut(
    widths: Sequence[float], room: float, panels: Collection[int], joined: Collection[int]
) -> list[list[int]]:
    """Into parts of much the same width. With one panel, each repeats the first column."""
    repeated = [0] if len(panels) < 2 and widths[0] < room / 4 else []
    room -= widths[0] * len(repeated)
    parts, start = [], len(repeated)
    while start < len(widths):
        rest = sum(widths[start:])
        even = rest / math.ceil(rest / room)
        ends = [end for end in range(start + 1, len(widths) + 1) if sum(widths[start:end]) <= room]
        end = max(
            ends,
            key=lambda end: (
                end == len(widths),
                end in panels,
                end not in joined,
                sum(widths[start:end]) >= even,
                -abs(sum(widths[start:end]) - even),
            ),
            default=start + 1,
        )
        parts.append([*repeated, *range(start, end)])
        start = end
    return parts
