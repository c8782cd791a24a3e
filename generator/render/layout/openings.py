"""A short table shared evenly among facing pages, in the largest type that leaves air."""

from collections.abc import Iterator
from typing import NamedTuple

from .pagination import LEAST_LEADING, TYPE_SIZES, Paginator, TablePage
from .panels import Panel, TypeSize, quads_needed
from .round_rows import GROUP
from .sizes import PX_PER_PT

_PAGE_COUNTS, _MOST_PANELS = (2, 4, 6), 4
_LARGEST = 0.85
"""As a part of the size of the prose."""
_AIR_AND_LEAST_SIZE = ((2, 12), (1, 10.5))
"""In quads and pixels. Some air is given up sooner than set the type very small."""
_MOST_LEADING = 160


class _Setting(NamedTuple):
    size: float
    pages: list[list[Panel]]


def facing_pages(paginator: Paginator, head_px: float) -> list[TablePage]:
    """``head_px`` is kept free above each frame, so that the two stand level."""
    prose_px, height = paginator.written.look.page.prose_pt * PX_PER_PT, paginator.height - head_px

    def types(size: float, depth: int) -> Iterator[TypeSize]:
        """Those that the page's height holds, from the loosest."""
        for hundredths in range(_MOST_LEADING, LEAST_LEADING - 1, -1):
            type_ = TypeSize(size, round(size * hundredths / 100, 2))
            if type_.frame_height(depth) <= height:
                yield type_

    def fits(size: float, pages: list[list[Panel]], air: int) -> bool:
        """``air`` is in quads, for each column, beyond the least."""
        widest = max(quads_needed(page) + air * len(page) * len(page[0].strips) for page in pages)
        type_ = next(types(size, len(pages[0][0].rows)), None)
        return type_ is not None and widest <= type_.quads_in(paginator.width)

    for count in _PAGE_COUNTS:
        sharings = list(_sharings(paginator, count))
        for air, least in _AIR_AND_LEAST_SIZE:
            sizes = (size for size in TYPE_SIZES if least <= size <= _LARGEST * prose_px)
            settings = (_Setting(s, each) for s in sizes for each in sharings if fits(s, each, air))
            if best := next(settings, None):
                type_ = next(types(best.size, len(best.pages[0][0].rows)))
                return [paginator.page(panels, type_) for panels in best.pages]
    return list(paginator.pages(paginator.plan(head_px)))


def _sharings(paginator: Paginator, pages: int) -> Iterator[list[list[Panel]]]:
    """Each way to give the pages equal panels of whole groups, the shortest panels first."""
    total = paginator.row_count
    for across in range(_MOST_PANELS, 0, -1):
        if total % (pages * across * GROUP) == 0:
            depth = total // (pages * across)
            panels = [paginator.panel(range(row, row + depth)) for row in range(0, total, depth)]
            yield [panels[first : first + across] for first in range(0, len(panels), across)]
