"""A table broken into pages, with type and panels chosen to fit the paper and the digits."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from ..errors import EulerTablesError
from .frames import Frame, Panel, Type, compose, quads_needed
from .look import Look
from .strips import DENSE_ROWS, GROUP, Printing

_SIZES = (15, 14.5, 14, 13.5, 13, 12.5, 12, 11.5, 11, 10.5, 10)
"""In pixels: from 11¼ points down to 7½."""
_EASY_SIZE, _DENSE_SIZE = 12.5, 11
_LEAST_LEADING, _COMPACT_LEADING, _MOST_LEADING = 113, 118, 142
"""In hundredths of the size."""
_ROUND_DEPTHS = {True: (60, 45, 40, 30, 20), False: (50, 40, 30, 25, 20)}
"""Rows to a panel, where the argument is an angle and where it is not."""
_SAMPLES = 12
_PARTS_GAP = 10
_MOST_BOOKMARKS = 6


@dataclass(frozen=True)
class TablePage:
    rows: range
    span: str
    first_argument: str
    next_argument: str
    bookmarks: list[str]
    frames: list[Frame]


class Plan(NamedTuple):
    type: Type
    depth: int
    first_depth: int
    pages: float


def too_wide(look: Look) -> EulerTablesError:
    larger = " a larger --paper," if look.paper == "a5" else ""
    return EulerTablesError(
        "the rows are too wide for the page, even in the smallest type. Take fewer --columns, "
        f"--places or --differences,{larger} or write HTML or CSV, which have no such limit"
    )


class Paginator:
    """``opening`` is the height that a title and note take from the first page.

    A ``compact`` table stands among prose, and is set no larger than that.
    """

    def __init__(
        self,
        printing: Printing,
        opening: float = 0,
        width: float | None = None,
        compact: bool = False,
    ) -> None:
        largest = printing.look.sheet.prose_pt + 1 if compact else math.inf
        self.sizes = [size for size in _SIZES if size <= largest]
        self.most_leading = _COMPACT_LEADING if compact else _MOST_LEADING
        self.opening, self.height = opening, printing.look.sheet.text_height_px - 1
        self.width = width or printing.look.sheet.text_width_px
        for differences in ("first", "none"):
            self.printing = printing.with_defaults(differences, omit_if_dense=True)
            self._panel = lru_cache(maxsize=128)(self._new_panel)
            if plan := self._best_plan():
                self.plan = plan
                return
        raise too_wide(printing.look)

    def _new_panel(self, rows: range) -> Panel:
        return Panel(self.printing.strips(rows), rows)

    def _best_plan(self) -> Plan | None:
        """The fewest pages in type that is easy to read; failing that, the largest that fits."""
        plans = [plan for size in self.sizes if (plan := self._plan(size))]
        least = _DENSE_SIZE if len(self.printing.table) > DENSE_ROWS else _EASY_SIZE
        legible = [plan for plan in plans if plan.type.size >= least] or plans[:1]
        fewest = min((plan.pages for plan in legible), default=0)
        return next((plan for plan in legible if plan.pages <= 1.05 * fewest), None)

    def _height(self, type_: Type, depth: int) -> float:
        parts = (
            _PARTS_GAP + type_.frame_height(9, 1) if self.printing.craft.proportional_parts else 0
        )
        return type_.frame_height(depth) + parts

    def _plan(self, size: float) -> Plan | None:
        table, tight = self.printing.table, Type(size, size * _LEAST_LEADING / 100)
        depths = _ROUND_DEPTHS[table.form.argument.is_angle]
        depth = next((d for d in depths if self._height(tight, d + 1) <= self.height), GROUP)
        room = tight.quads_in(self.width)
        starts = range(0, len(table), depth)
        sampled = {*starts[:: math.ceil(len(starts) / _SAMPLES)], starts[-1]}
        widths = [
            quads_needed([self._panel(self.printing.run_from(s, depth))]) for s in sorted(sampled)
        ]
        if max(widths) > room:
            return None
        per_panel = [1 / ((room + 1) // (width + 1)) for width in widths]
        per_panel = per_panel if len(widths) == len(starts) else per_panel[:-1]
        full_pages = len(table) / depth * sum(per_panel) / len(per_panel)

        def depth_within(height: float, type_: Type) -> int:
            return max(
                (d for d in range(GROUP, depth + 1, GROUP) if self._height(type_, d + 1) <= height),
                default=0,
            )

        def pages(type_: Type) -> int:
            first = depth_within(self.height - self.opening, type_)
            return math.ceil(full_pages + 1 - first / depth - 1 / len(table) / 2 - 0.03)

        # As much leading as the page holds, but never at the cost of another page.
        leadings = [
            size * hundredths / 100 for hundredths in range(self.most_leading, _LEAST_LEADING, -1)
        ]
        roomy = (Type(size, round(leading, 2)) for leading in leadings)
        type_ = next(
            (
                t
                for t in roomy
                if self._height(t, depth + 1) <= self.height and pages(t) == pages(tight)
            ),
            tight,
        )
        return Plan(
            type_,
            depth,
            depth_within(self.height - self.opening, type_) or depth,
            max(pages(type_), 1),
        )

    def _fill(self, start: int, depth: int) -> list[Panel]:
        """As many panels as fit across the page. A last row is never left alone."""
        room, total = self.plan.type.quads_in(self.width), len(self.printing.table)
        panels: list[Panel] = []
        while start < total:
            panel = self._panel(self.printing.run_from(start, depth + (total - start == depth + 1)))
            if quads_needed([*panels, panel]) > room:
                break
            panels.append(panel)
            start = panel.rows.stop
        return panels

    def _levelled(self, start: int, depth: int) -> list[Panel]:
        """The last page's rows, in the shortest panels that hold them."""
        total = len(self.printing.table)
        tries = (self._fill(start, d) for d in range(GROUP, depth + 1, GROUP))
        return next(panels for panels in tries if panels and panels[-1].rows.stop == total)

    def _parts(self, rows: range) -> Frame:
        type_, room = self.plan.type, self.plan.type.quads_in(self.width)
        strips = self.printing.parts(rows, room // 12)
        while quads_needed([panel := Panel(strips, rows)]) > room:
            strips = self.printing.parts(rows, len(strips) - 2)
        return compose([panel], type_, self.width, self.printing.look.is_period)

    def _bookmarks(self, rows: range) -> list[str]:
        """The degrees that begin on the page, or its range if they are many."""
        arguments = self.printing.table.arguments
        before, last = (arguments.value(row) // 1 for row in (max(rows.start - 1, 0), rows[-1]))
        degrees = range(before + (rows.start > 0), last + 1)
        if arguments.pattern.fields and len(degrees) <= _MOST_BOOKMARKS:
            return [f"{degree}°" for degree in degrees]
        return [self.printing.span(rows)]

    def pages(self) -> Iterator[TablePage]:
        printing, total = self.printing, len(self.printing.table)
        start, depth = 0, self.plan.first_depth
        while start < total:
            if not (panels := self._fill(start, depth)):
                raise too_wide(printing.look)
            if panels[-1].rows.stop == total:
                panels = self._levelled(start, depth)
            rows = range(start, panels[-1].rows.stop)
            frames = [compose(panels, self.plan.type, self.width, printing.look.is_period)]
            if printing.craft.proportional_parts:
                frames.append(self._parts(rows))
            following = printing.argument(rows.stop) if rows.stop < total else ""
            yield TablePage(
                rows,
                printing.span(rows),
                printing.argument(start),
                following,
                self._bookmarks(rows),
                frames,
            )
            start, depth = rows.stop, self.plan.depth
