"""Calculating with nothing but a class sheet's tables, which go by whole degrees."""

from bisect import bisect_right
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache

from ...notation.figures import Figure, to_places, to_significant
from ...tables.arguments import choose_arguments
from ...tables.built_in import FORMS
from ...tables.table import ComputedTable, compute_table
from .exercise import FIGURES, Named, to_tenths

FIRST_ROW, LAST_ROW = 60, 119
"""Of Euler's table. Every sheet has them all, so that they point to no answer."""


@cache
def area_table() -> ComputedTable:
    form = FORMS["euler"]
    return compute_table(form, choose_arguments(form, FIRST_ROW, LAST_ROW), ("value",))


@cache
def trig_table(column: str, first: int = 0) -> ComputedTable:
    """The sines to 90°, or the tangents as far as half of Euler's last row."""
    form = FORMS["trig"]
    last = 90 if (column, first) == ("sin", 0) else LAST_ROW // 2
    return compute_table(form, choose_arguments(form, first, last), (column,), places=FIGURES)


def half_angle_table(column: str) -> ComputedTable:
    return trig_table(column, FIRST_ROW // 2)


@cache
def _column(name: str) -> list[Fraction]:
    table = area_table() if name == "area" else trig_table(name)
    return [figure.value for row in range(len(table)) if (figure := table.entries[0].figure(row))]


def _forwards(name: str, row: Fraction) -> Fraction:
    values, (whole, share) = _column(name), divmod(row, 1)
    value = values[whole] + (share and share * (values[whole + 1] - values[whole]))
    return to_places(value, FIGURES).value


def _backwards(name: str, value: Fraction) -> Fraction:
    values = _column(name)
    row = bisect_right(values, value) - 1
    return row + (value - values[row]) / (values[row + 1] - values[row])


def sin(degrees: Fraction) -> Fraction:
    size = _forwards("sin", abs((degrees + 90) % 180 - 90))
    return size if degrees % 360 < 180 else -size


def cos(degrees: Fraction) -> Fraction:
    return sin(90 - degrees)


def tan(degrees: Fraction) -> Fraction:
    """Of an angle within the table, positive or negative."""
    return _forwards("tan", degrees) if degrees >= 0 else -tan(-degrees)


def angle_of(sine: Fraction, cosine: Fraction) -> Fraction:
    """From −180° to 180°, by the tangents up to 45°, among which proportion is safest."""
    less, greater = sorted((abs(sine), abs(cosine)))
    angle = to_tenths(_backwards("tan", to_places(less / greater, FIGURES).value)).value
    angle = angle if abs(sine) <= abs(cosine) else 90 - angle
    angle = angle if cosine >= 0 else 180 - angle
    return angle if sine >= 0 else -angle


def anomaly_of(swept: Fraction) -> Fraction:
    """Euler's table, read backwards."""
    return FIRST_ROW + _backwards("area", swept) if swept >= 0 else -anomaly_of(-swept)


@dataclass
class KeyLines:
    """Each method notes a step for the key, and returns the value as it was written."""

    steps: list[Named] = field(default_factory=list)

    def write(self, label: str, figure: Figure) -> Fraction:
        self.steps.append(Named(label, figure))
        return figure.value

    def decimals(self, label: str, value: Fraction) -> Fraction:
        return self.write(label, to_places(value, FIGURES))

    def digits(self, label: str, value: Fraction) -> Fraction:
        return self.write(label, to_significant(value, FIGURES))

    def angle(self, label: str, degrees: Fraction, turn: bool = False) -> Fraction:
        return self.write(label, to_tenths(degrees, turn))

    def trial(self, label: str, argument: Figure, value: Fraction) -> Fraction:
        self.steps.append(Named(label, figure := to_places(value, FIGURES), argument))
        return figure.value
