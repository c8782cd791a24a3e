"""A block cut into its panels, at the columns that run as arguments do."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...numerics.reals import DoubleArray
from ...readers.angle_columns import holds_sixtieths
from ...readers.grids import Grid
from ..notices import Notice
from .strips import Strip, grid_of, values_of

_SAMPLE = 16
_MOST = 0.6
_DEGREES = re.compile(r"[-−]?\d+ ?°")
_LONG_FIGURE = re.compile(r"[.,]\d{4}")


@dataclass(frozen=True, eq=False)
class Progression:
    """A column, or the two or three of an angle, as an argument may run."""

    group: tuple[int, ...]
    values: DoubleArray

    @cached_property
    def known(self) -> DoubleArray:
        return self.values[np.isfinite(self.values)]

    @cached_property
    def steps(self) -> DoubleArray:
        return np.diff(self.known).round(9)

    @cached_property
    def step(self) -> float:
        """The commonest."""
        steps, counts = np.unique(self.steps, return_counts=True)
        return float(steps[counts.argmax()]) if len(steps) else 0.0

    @cached_property
    def is_steady(self) -> bool:
        """Whether most steps are the commonest, or the same as one beside them."""
        is_repeated = np.diff(self.steps) == 0
        if len(self.steps) < 2:
            return self.step != 0
        is_usual = (self.steps == self.step) & ((self.steps == self.step).sum() > 1)
        is_usual |= np.r_[is_repeated, False] | np.r_[False, is_repeated]
        return bool(np.mean(is_usual & (self.steps * self.step > 0)) >= _MOST)


def first_argument(grid: Grid) -> Progression:
    """The fewest of the first columns that run steadily, or else the first alone."""
    found = alone = Progression((0,), values_of(grid, (0,)))
    for last in range(1, min(3, len(grid.headings) - 1)):
        is_full = 2 * len(found.known) > len(grid.rows) and 5 * (found.steps == 0).sum() < len(
            found.known
        )
        if (found.is_steady and is_full) or not holds_sixtieths(grid, last):
            break
        group = tuple(range(last + 1))
        found = Progression(group, values_of(grid, group))
    return found if found.is_steady else alone


def sampled(strip: Strip, mark: str | None) -> Grid:
    rows = strip.rows
    return grid_of(rows if len(rows) <= 2 * _SAMPLE else rows[:_SAMPLE] + rows[-_SAMPLE:], mark)


def panels_of(whole: Strip, mark: str | None) -> list[Strip]:
    whole = _with_degrees_carried(whole)
    grid = sampled(whole, mark)
    arguments = [first_argument(grid)]
    size = len(arguments[0].group)
    for start in range(size + 1, whole.width - size):
        last = arguments[-1].group
        has_room = start > last[-1] + 1 and 2 * (whole.width - start) > start - last[0]
        if has_room and _is_written_alike(grid, start):
            group = tuple(range(start, start + size))
            if _follows(own := Progression(group, values_of(grid, group)), arguments):
                arguments.append(own)
    starts = [each.group[0] for each in arguments]
    widths = np.diff([*starts, whole.width]).tolist()
    if len(widths) > 1:
        widths[-1] = max(widths[-2:])  # the last may end in columns that are blank
    if whole.width < 2:
        return []
    strips = [
        replace(whole.part(range(start, start + width)), argument_width=size)
        for start, width in zip(starts, widths, strict=True)
    ]
    if len(strips) > 1:
        notice = Notice("panels", count=len(strips), lines=(whole.rows[0].original.line,))
        strips[0] = replace(strips[0], notices=(notice,))
    return [without_complement(strip, mark) for strip in strips]


def _with_degrees_carried(strip: Strip) -> Strip:
    """35′ under 20° 34′ is 20° 35′."""
    if not any("°" in "".join(row.cells) for row in strip.rows):
        return strip
    above, rows = [""] * strip.width, []
    for row in strip.rows:
        cells = list(row.cells)
        for index, cell in enumerate(cells):
            if "°" in cell and (match := _DEGREES.match(cell)):
                above[index] = match[0]
            elif above[index] and cell.endswith(("′", "'", "″", '"')):
                cells[index] = f"{above[index]} {cell}"
        rows.append(row._replace(cells=tuple(cells)) if any(above) else row)
    return replace(strip, rows=tuple(rows))


def _is_written_alike(grid: Grid, index: int) -> bool:
    """To spare the reading of columns that are plainly no arguments."""
    own, first = (
        2 * sum(bool(_LONG_FIGURE.search(text)) for text in texts) > len(texts)
        for texts in ([text for text in grid.column(i)[:9] if text] for i in (index, 0))
    )
    return own == first


def _follows(own: Progression, before: list[Progression]) -> bool:
    """Whether it goes on from the last panel's argument, or runs beside it."""
    last = before[-1]
    if not len(own.known) or not len(last.known):
        return False
    way = -1 if last.step < 0 else 1
    is_in_order = not len(own.steps) or np.mean(way * own.steps > 0) >= _MOST
    is_as_steady = own.is_steady or len(own.steps) < 3 or not last.is_steady
    if not (is_in_order and is_as_steady):
        return False
    is_in_line = len(before) > 1 and own.group[0] == 2 * last.group[0] - before[-2].group[0]
    near = abs(np.r_[last.steps[-2:], own.steps[:2]])
    gap = way * (own.known[0] - last.known[-1])
    if len(own.steps) > 1 and own.step == last.step:
        distance = np.median(own.known) - np.median(last.known)
        return is_in_line or bool(abs(distance) <= abs(20 * len(last.known) * last.step))
    if not len(near):  # a single row
        return is_in_line or (len(before) == 1 and gap == 1)
    is_like = not len(own.steps) or 0.2 <= abs(own.steps[0]) / max(near[0], 1e-9) <= 100
    return bool(is_like and (0 <= gap <= 1.001 * near.max() or (is_in_line and gap > 0)))


def without_complement(strip: Strip, mark: str | None) -> Strip:
    """Less the last column or columns, if they and the argument add up to a right angle or 60."""
    size = strip.argument_width
    filled = [i for i in range(strip.width) if any(row.cells[i] for row in strip.rows)]
    if len(strip.rows) < 2 or len(filled) < 2 * size + 1:
        return strip
    group, own = tuple(filled[-size:]), tuple(range(size))

    def sums(grid: Grid) -> DoubleArray:
        return (values_of(grid, own) + values_of(grid, group)).round(7)

    found = sums(sampled(strip, mark))
    total = max((60, 90, 1, 180, 360, round(1 / 60, 7)), key=lambda each: (found == each).sum())
    if np.mean(found == total) < _MOST:
        return strip
    odd = (sums(grid_of(strip.rows, mark)) != total).tolist()
    lines = tuple(
        row.original.line
        for row, is_odd in zip(strip.rows, odd, strict=True)
        if is_odd and row.cells[group[-1]]
    )
    notices = (Notice("complement"), *[Notice("odd_complement", lines=lines)] * bool(lines))
    return replace(strip.with_columns(range(group[0])), notices=strip.notices + notices)
