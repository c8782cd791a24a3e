"""What a class sheet is made of."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from ...notation.figures import MINUTES, Figure, to_places, to_significant
from ...numerics.arithmetic import signed_angle
from ...tables.table import ComputedTable
from ..sketches import Sketch

FIGURES = 5
_DAY_PLACES = 2


class Named(NamedTuple):
    label: str
    figure: Figure
    argument: Figure | None = None
    """Of a trial."""


def to_tenths(degrees: Fraction, turn: bool = False) -> Figure:
    """Of a minute. ``turn`` is for longitudes, which run from 0° to 360°."""
    figure = Figure(0, 1, MINUTES).like(degrees)
    return figure._replace(units=figure.units % (360 * figure.scale)) if turn else figure


class Sought(NamedTuple):
    name: str
    symbol: str
    kind: Literal["angle", "longitude", "size", "days"]
    tolerance: Fraction
    """In minutes of arc; for a size in hundredths of it; or in days."""

    def rounded(self, value: Fraction) -> Figure:
        if self.kind == "size":
            return to_significant(value, FIGURES)
        if self.kind == "days":
            return to_places(value, _DAY_PLACES)
        return to_tenths(value, turn=self.kind == "longitude")

    def gap(self, found: Fraction, true: Fraction) -> Fraction:
        """Of the answer as it is printed, in the units of the tolerance."""
        gap = self.rounded(found).value - true
        if self.kind == "size":
            return abs(100 * gap / true)
        return abs(gap if self.kind == "days" else 60 * signed_angle(gap))


@dataclass(frozen=True)
class Exercise:
    givens: tuple[tuple[Figure, ...], ...]
    """A row for each place."""
    steps: tuple[Named, ...]
    answers: tuple[Fraction, ...]
    """As the sheet's own means yield them, in the order of what is sought."""
    true_answers: tuple[Fraction, ...]


@dataclass(frozen=True, kw_only=True)
class Task:
    """What the exercises of a sheet have in common."""

    sketch: Sketch
    """The same for every seed, so that it gives no answer away."""
    shared: tuple[Named, ...] = ()
    heads: tuple[str, ...]
    """Of the givens."""
    places: str = ""
    """Their letters."""
    sought: tuple[Sought, ...]
    tables: tuple[ComputedTable, ...] = ()

    def is_fair(self, exercise: Exercise) -> bool:
        """The key may use half of each tolerance. The rest is for a student's own rounding."""
        answers = zip(self.sought, exercise.answers, exercise.true_answers, strict=True)
        return all(2 * each.gap(found, true) <= each.tolerance for each, found, true in answers)


Drawing = tuple[Task, Iterator[Exercise]]
"""With exercises to choose from, fair or not."""
