"""Calculating by hand: seven-place tables, and columns of lines that are rounded as written."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple

from ..notation.figures import (
    Figure,
    shortest,
    shortest_angle,
    to_longitude,
    to_places,
    to_seconds,
    to_significant,
)
from ..notation.values import exact
from ..notation.writing import Notation
from ..numerics.arithmetic import precise, signed_angle, tan
from ..numerics.reals import PreciseNumber
from ..orbits.parabola import area
from .steps import Line, Result, Step

PLACES = 7
LAST_ROW = 179
MOST_TRIALS = 30
MINUTE = Fraction(1, 60)
SECOND = Fraction(1, 3600)
M = precise()


def tabulated(value: Fraction) -> Figure:
    """As Euler's table has it: seven significant figures, but seven decimals at most."""
    return to_places(value, PLACES) if abs(value) < 1 else to_significant(value)


def root(square: Fraction) -> Fraction:
    """Of a sum of squares, which rounding may have left a little under zero."""
    return exact(M.sqrt(M.number(max(square, Fraction()))))


@dataclass
class HandCalculator:
    notation: Notation
    euler_figures: Mapping[str, Figure] = field(default_factory=dict)
    """What Euler printed, by the names in the errata, when the example is his own."""
    angles_consulted: list[Fraction] = field(default_factory=list)
    numbers_consulted: list[Fraction] = field(default_factory=list)

    def log(self, number: Fraction | int) -> Fraction:
        self.numbers_consulted.append(size := abs(Fraction(number)))
        return to_places(exact(M.log10(M.number(size))), PLACES).value

    def antilog(self, logarithm: Fraction) -> Fraction:
        self.numbers_consulted.append(number := exact(10 ** M.number(logarithm)))
        return number

    def trig(self, name: str, degrees: Fraction) -> Fraction:
        """The sin, cos or tan. A cosine is found as the sine of the complement."""
        if name == "cos":
            name, degrees = "sin", 90 - degrees
        return to_places(exact(self._trig(name, degrees)), PLACES).value

    def log_trig(self, name: str, degrees: Fraction) -> Fraction:
        """Of the size alone: a computer keeps the signs in mind."""
        if not (size := abs(self._trig(name, degrees))):
            raise ZeroDivisionError
        return to_places(exact(M.log10(size)), PLACES).value

    def _consult(self, degrees: Fraction) -> None:
        self.angles_consulted.append(abs((degrees + 90) % 180 - 90))

    def _trig(self, name: str, degrees: Fraction) -> PreciseNumber:
        self._consult(degrees)
        angle = M.number(degrees)
        return tan(M, angle) if name == "tan" else M.sin(angle) if name == "sin" else M.cos(angle)

    def angle_of(self, sine: Fraction, cosine: Fraction) -> Fraction:
        """The angle whose sine and cosine are as these two."""
        degrees = exact(M.atan2(M.number(sine), M.number(cosine)))
        self._consult(degrees)
        return degrees

    def table_row(self, degree: int) -> Figure:
        return tabulated(exact(area(M, M.number(degree))))

    def row_before(self, swept: Fraction) -> int:
        """The degree of the table's last entry that is not above this."""
        rows = range(LAST_ROW + 1)
        return bisect_right(rows, swept, key=lambda row: self.table_row(row).value) - 1

    def column(self) -> "SumColumn":
        return SumColumn(self)

    def number(self, value: Fraction) -> str:
        """For prose."""
        return self.notation.write(shortest(value))

    def angle(self, degrees: Fraction) -> str:
        """For prose."""
        return self.notation.write(shortest_angle(to_seconds(degrees).value))

    def days(self, count: Fraction) -> str:
        return f"{self.number(abs(count))} day{'' if abs(count) == 1 else 's'}"

    def angle_result(
        self, name: str, by_hand: Fraction, true: PreciseNumber, turn: bool = False
    ) -> Result:
        """``turn`` is for longitudes, which run from 0° to 360°."""
        write, rounded = self.notation.write, to_longitude if turn else to_seconds
        gap = to_places(signed_angle(to_seconds(by_hand).value - exact(true)) * 3600, 1)
        figures = write(rounded(by_hand)), write(rounded(exact(true), 1))
        return Result(name, *figures, self.notation.offset(gap), by_hand)

    def number_result(self, name: str, by_hand: Fraction, true: PreciseNumber) -> Result:
        write, found = self.notation.write, to_significant(by_hand)
        finer = found.finer(1).like(exact(true))
        gap = finer._replace(units=10 * found.units - finer.units)
        return Result(name, write(found), write(finer), self.notation.signed(gap), by_hand)


@dataclass
class SumColumn:
    """Each method writes a line, and returns the value as it was written.

    A line written through ``plus``, ``minus``, ``times`` or ``over`` acts on what stands above
    it. The next plain line is the result, and has the rule.
    """

    hand: HandCalculator
    lines: list[Line] = field(default_factory=list)
    sign: str = ""

    @property
    def plus(self) -> "SumColumn":
        return replace(self, sign="+")

    @property
    def minus(self) -> "SumColumn":
        return replace(self, sign="−")

    @property
    def times(self) -> "SumColumn":
        return replace(self, sign="×")

    @property
    def over(self) -> "SumColumn":
        return replace(self, sign="÷")

    def _awaits_result(self) -> bool:
        return not self.sign and bool(self.lines) and self.lines[-1].sign not in ("", "=")

    def _append(self, line: Line) -> None:
        if self._awaits_result():
            line = replace(line, sign="", ruled=True)
        elif self.sign:
            line = replace(line, sign=self.sign)
            if self.lines[-1].sign == "=":
                self.lines[-1] = replace(self.lines[-1], sign="")
        self.lines.append(line)

    def write(
        self, label: str, figure: Figure, key: str = "", rate: tuple[int, str] | None = None
    ) -> Fraction:
        """``key`` names Euler's figure for the line; ``rate`` is units for 1″, and its key."""
        his_figures, write = self.hand.euler_figures, self.hand.notation.write
        his = his_figures.get(key, figure)
        # He writes a small difference without its noughts.
        in_units = bool(figure.places) and not (his.places or his.fields)
        differs = abs(his.value) != abs(figure.units if in_units else figure.value)
        euler_has, growth = write(his), ""
        if rate:
            growth = f"$+ {write(Figure(rate[0], figure.places))} m$"
            his_rate = his_figures[rate[1]].units if rate[1] in his_figures else rate[0]
            if his_rate != rate[0]:
                euler_has, differs, in_units = f"{euler_has} $+ {his_rate} m$", True, True
        euler_has += ", counting in the last place" * in_units
        self._append(Line(label, write(figure), growth, euler_has=euler_has if differs else None))
        return figure.value

    def log(
        self, label: str, value: Fraction, key: str = "", rate: tuple[int, str] | None = None
    ) -> Fraction:
        return self.write(label, to_places(value, PLACES)._replace(is_log=True), key, rate)

    def decimals(
        self, label: str, value: Fraction, key: str = "", places: int = PLACES
    ) -> Fraction:
        return self.write(label, to_places(value, places), key)

    def digits(self, label: str, value: Fraction, key: str = "") -> Fraction:
        return self.write(label, to_significant(value), key)

    def given(self, label: str, value: Fraction | int) -> Fraction:
        return self.write(label, shortest(Fraction(value)))

    def angle(self, label: str, degrees: Fraction, key: str = "") -> Fraction:
        return self.write(label, to_seconds(degrees), key)

    def small_angle(
        self, label: str, count: Fraction | int, mark: str, key: str = "", places: int = 0
    ) -> Fraction:
        """So many minutes or seconds, as the mark says."""
        written = self.decimals(label, Fraction(count), key, places)
        line = self.lines[-1]
        his = line.euler_has and line.euler_has + mark
        self.lines[-1] = replace(line, figure=line.figure + mark, euler_has=his)
        return written

    def longitude(self, label: str, degrees: Fraction) -> Fraction:
        if self._awaits_result() and (turns := to_seconds(degrees).value // 360):
            (self.minus if turns > 0 else self.plus).angle("the circle", Fraction(360 * abs(turns)))
        return self.write(label, to_longitude(degrees))

    def log_sum(self, label: str, terms: list[tuple[str, Fraction]], key: str = "") -> Fraction:
        total = self.log(*terms[0]) + sum(self.plus.log(*term) for term in terms[1:])
        return self.log(label, total, key)


class Approximation(NamedTuple):
    """Of an equation that is solved by guessing."""

    guess: Fraction
    excess: Fraction


def next_by_proportion(trials: Sequence[Approximation]) -> Fraction | None:
    """From the two that have come nearest; None unless there are two that differ."""
    if len(trials) < 2:
        return None
    best, second = sorted(trials, key=lambda trial: abs(trial.excess))[:2]
    if best.excess == second.excess:
        return None
    share = best.excess / (best.excess - second.excess)
    return to_places(best.guess + share * (second.guess - best.guess), PLACES).value


def step(text: str, *columns: SumColumn, formula: str = "", head: str = "") -> Step:
    return Step(text, tuple(tuple(column.lines) for column in columns), formula, head)
