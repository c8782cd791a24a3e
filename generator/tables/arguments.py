"""The arguments of a table: exact, rising, and written to one common place."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..errors import EulerTablesError, located, parameter, quote
from ..notation.figures import DEGREES, MINUTES, SECONDS, Figure, shortest, shortest_angle
from ..notation.values import Given, exact, exact_angle
from ..notation.writing import MODERN
from .forms import Form

MAX_ROWS = 2_000_000
_MAX_PLACES = 12


class Run(NamedTuple):
    first: Fraction
    step: Fraction
    rows: int
    joined: bool = True
    """Whether it follows on from the run before, so that a difference may span the two."""


@dataclass(frozen=True, eq=False)
class Arguments:
    units: NDArray[np.int64]
    pattern: Figure
    """The place to which every argument is written."""
    gaps: frozenset[int] = frozenset()
    """The rows after which the table breaks off."""

    def __len__(self) -> int:
        return len(self.units)

    def figure(self, row: int) -> Figure:
        return self.pattern._replace(units=int(self.units[row]))

    def value(self, row: int) -> Fraction:
        return self.figure(row).value


def from_runs(form: Form, runs: Sequence[Run]) -> Arguments:
    rows = sum(run.rows for run in runs)
    if rows > MAX_ROWS:
        raise EulerTablesError(
            f"that makes {'too many' if rows > 10**15 else f'{rows:,}'} rows, and the limit is "
            f"{MAX_ROWS:,}; take a larger {parameter('step')} or print the range in parts"
        )
    runs = [run._replace(step=run.step if run.rows > 1 else Fraction(0)) for run in runs]
    pattern = _pattern(form, [value for run in runs for value in run[:2]])
    if max(abs(end) for run in runs for end in (run.first, _last(run))) * pattern.scale >= 10**18:
        raise EulerTablesError("an argument may have 18 digits at most")
    pieces = [
        int(run.first * pattern.scale) + int(run.step * pattern.scale) * np.arange(run.rows)
        for run in runs
    ]
    ends = np.cumsum([run.rows for run in runs]).tolist()
    gaps = frozenset(end - 1 for end, run in zip(ends, runs[1:], strict=False) if not run.joined)
    units = np.concatenate(pieces).astype(np.int64)
    if (np.diff(units) <= 0).any():
        raise EulerTablesError("the arguments must rise from row to row")
    return Arguments(units, pattern, gaps)


def _pattern(form: Form, values: list[Fraction]) -> Figure:
    denominator = math.lcm(*(value.denominator for value in values))
    if form.argument.whole and denominator > 1:
        raise EulerTablesError(f"the arguments of the form {form.name} are whole numbers")
    patterns = [Figure(0, places) for places in range(_MAX_PLACES + 1)]
    if form.argument.is_angle:
        in_seconds = [pattern._replace(fields=SECONDS) for pattern in patterns]
        patterns = [Figure(0, 0, DEGREES), Figure(0, 0, MINUTES), *in_seconds]
    for pattern in patterns:
        if pattern.scale % denominator == 0:
            return pattern
    of_what = " of a second" if form.argument.is_angle else ""
    raise EulerTablesError(
        f"the arguments cannot be written exactly in {_MAX_PLACES} decimals{of_what}; "
        "choose a rounder start or step"
    )


def choose_arguments(
    form: Form,
    start: Given | None = None,
    stop: Given | None = None,
    step: Given | None = None,
    steps: str | None = None,
) -> Arguments:
    """From ``start`` to ``stop`` inclusive. What is not given comes from the form."""
    if steps is not None and step is not None:
        raise EulerTablesError(f"give {parameter('step')} or {parameter('steps')}, not both")
    with located(parameter("steps")):
        runs = read_steps(form, form.steps if steps is None else steps)
    with located(parameter("start")):
        first = runs[0].first if start is None else _argument(form, start)
    with located(parameter("step")):
        stride = runs[0].step if step is None else _step(form, step)
    with located(parameter("stop")):
        last = _last(runs[-1]) if stop is None else _argument(form, stop)
    if start is None and step is not None and form.argument.starts_at_step:
        first = stride
    ends_at_a_pole = any(column.pole_at(Fraction(form.argument.most)) for column in form.columns)
    if stop is None and step is not None and ends_at_a_pole and last < form.argument.most:
        last = max(first, form.argument.most - stride)  # as near to the pole as this step comes
    if first > last:
        raise EulerTablesError(
            f"the range is reversed: {parameter('start')} {_shown(form, first)} lies after "
            f"{parameter('stop')} {_shown(form, last)}"
        )
    if step is not None or (steps is None and len(runs) == 1):
        return from_runs(form, [Run(first, stride, (last - first) // stride + 1)])
    runs = [clipped for run in runs if (clipped := _clipped(run, first, last)).rows > 0]
    if not runs:
        advice = (
            f"give a {parameter('step')}"
            if steps is None
            else f"change it, or {parameter('steps')}"
        )
        raise EulerTablesError(f"none of the table's arguments lies in that range; {advice}")
    return from_runs(form, runs)


def _last(run: Run) -> Fraction:
    return run.first + run.step * (run.rows - 1)


def _clipped(run: Run, first: Fraction, last: Fraction) -> Run:
    skipped = max(math.ceil((first - run.first) / run.step), 0)
    count = min(run.rows, (last - run.first) // run.step + 1) - skipped
    return run._replace(first=run.first + skipped * run.step, rows=count)


def read_steps(form: Form, text: str) -> list[Run]:
    """The table-makers' notation: 1(1)100(2)200, 5000 is by ones, then by twos, then one row."""
    runs = []
    for stretch in re.split(r"[;,] " if form.base == 60 else r";|, ", text):
        if not re.fullmatch(r"[^()]+(?:\([^()]+\)[^()]+)*", stretch):
            raise EulerTablesError(f"write {quote(stretch)} as first(step)last, like 1(1)100(2)200")
        first, *rest = re.split(r"[()]", stretch)
        reached = _argument(form, first)
        runs.append(Run(reached, Fraction(1), 1, joined=False))
        for index, (step, last) in enumerate(zip(rest[::2], rest[1::2], strict=True)):
            stride, end = _step(form, step), _argument(form, last)
            count, remainder = divmod(end - reached, stride)
            if count < 1 or remainder:
                raise EulerTablesError(
                    f"steps of {quote(step)} do not lead from {_shown(form, reached)} "
                    f"up to {_shown(form, end)}"
                )
            if index:
                runs.append(Run(reached + stride, stride, count))
            else:
                runs[-1] = Run(reached, stride, count + 1, joined=False)
            reached = end
    return runs


def looks_like_an_angle(*given: Given | None) -> bool:
    """Whether any of these has the marks of one."""
    return any(isinstance(each, str) and re.search("[°º′″'\":]|\\d[dms]", each) for each in given)


def read_argument(form: Form, given: Given) -> Fraction:
    return exact_angle(given) if form.argument.is_angle else exact(given)


def _argument(form: Form, given: Given) -> Fraction:
    value = read_argument(form, given)
    if not form.admits(value):
        least, most = (
            _shown(form, Fraction(end)) for end in (form.argument.least, form.argument.most)
        )
        raise EulerTablesError(
            f"{quote(given)} is outside the form {form.name}, which runs from {least} to {most}"
        )
    return value


def _step(form: Form, given: Given) -> Fraction:
    if (value := read_argument(form, given)) <= 0:
        raise EulerTablesError(f"a step must be greater than zero, not {quote(given)}")
    return value


def _shown(form: Form, value: Fraction) -> str:
    return MODERN.write(shortest_angle(value) if form.argument.is_angle else shortest(value))


def around(form: Form, values: Sequence[Fraction], step: Fraction, size: int = 5) -> Arguments:
    """Blocks of so many rows that hold the two rows between which each value lies."""
    lowest, highest = form.argument.least // step, form.argument.most // step - size + 1
    runs: list[Run] = []
    end = -1
    for row in sorted(
        {bound(value / step) for value in values for bound in (math.floor, math.ceil)}
    ):
        if row >= end:
            start = max(min(row - 1, highest), lowest, end)
            count = min(size, highest + size - start)
            runs.append(Run(start * step, step, count, joined=start == end))
            end = start + count
    return from_runs(form, runs)
