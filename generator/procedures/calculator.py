"""Calculating by hand: seven-place tables, and columns of lines that are rounded as written."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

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
        return Result(
            name, write(rounded(by_hand)), write(rounded(exact(true), 1)), self.notation.offset(gap)
        )

    def number_result(self, name: str, by_hand: Fraction, true: PreciseNumber) -> Result:
        write, found = self.notation.write, to_significant(by_hand)
        finer = found.finer(1).like(exact(true))
        gap = finer._replace(units=10 * found.units - finer.units)
        return Result(name, write(found), write(finer), self.notation.signed(gap))


@dataclass
class SumColumn:
    """Each method writes a line, and returns the value as it was written."""

    hand: HandCalculator
    lines: list[Line] = field(default_factory=list)

    def write(
        self,
        label: str,
        figure: Figure,
        key: str = "",
        ruled: bool = False,
        rate: tuple[int, str] | None = None,
    ) -> Fraction:
        """``key`` names Euler's figure for the line; ``rate`` is units for 1″, and its key."""
        his_figures, write = self.hand.euler_figures, self.hand.notation.write
        his = his_figures.get(key, figure)
        ours_after = his_after = ""
        if rate:
            his_rate = his_figures[rate[1]].units if rate[1] in his_figures else rate[0]
            ours_after, his_after = (f"$+ {units} m$" for units in (rate[0], his_rate))
        differs = abs(his.value) != abs(figure.value) or his_after != ours_after
        euler_has = f"{write(his)} {his_after}".strip() if differs else None
        self.lines.append(Line(label, write(figure), ours_after, ruled, euler_has))
        return figure.value

    def log(
        self,
        label: str,
        value: Fraction,
        key: str = "",
        ruled: bool = False,
        rate: tuple[int, str] | None = None,
    ) -> Fraction:
        return self.write(label, to_places(value, PLACES)._replace(is_log=True), key, ruled, rate)

    def decimals(
        self, label: str, value: Fraction, key: str = "", ruled: bool = False, places: int = PLACES
    ) -> Fraction:
        return self.write(label, to_places(value, places), key, ruled)

    def digits(self, label: str, value: Fraction, key: str = "", ruled: bool = False) -> Fraction:
        return self.write(label, to_significant(value), key, ruled)

    def given(self, label: str, value: Fraction) -> Fraction:
        return self.write(label, shortest(value))

    def angle(self, label: str, degrees: Fraction, key: str = "", ruled: bool = False) -> Fraction:
        return self.write(label, to_seconds(degrees), key, ruled)

    def longitude(self, label: str, degrees: Fraction, ruled: bool = False) -> Fraction:
        return self.write(label, to_longitude(degrees), ruled=ruled)

    def log_sum(self, label: str, terms: list[tuple[str, Fraction]], key: str = "") -> Fraction:
        return self.log(label, sum((self.log(*term) for term in terms), Fraction()), key, True)


def step(text: str, *columns: SumColumn, formula: str = "", head: str = "") -> Step:
    return Step(text, tuple(tuple(column.lines) for column in columns), formula, head)
