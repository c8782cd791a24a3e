"""The rows of the tables that a piece of working consults."""

from collections.abc import Sequence
from fractions import Fraction

from ..notation.figures import to_significant
from ..tables.arguments import around
from ..tables.forms import FORMS
from ..tables.table import Table, compute_table
from .desk import MINUTE, PLACES, Desk

_LOG_DIGITS = 5
"""With five-figure numbers, proportion gives all seven places of a logarithm."""


def euler_rows(anomalies: Sequence[Fraction]) -> Table | None:
    form = FORMS["euler"]
    return compute_table(form, around(form, anomalies, Fraction(1))) if anomalies else None


def trig_rows(desk: Desk) -> Table:
    form = FORMS["trig"]
    return compute_table(form, around(form, desk.angles_consulted, MINUTE), places=PLACES)


def log_rows(desk: Desk) -> Table:
    form = FORMS["logs"]
    numbers = []
    for number in desk.numbers_consulted:
        digits = str(to_significant(number, 12).units)
        numbers.append(Fraction(int(digits), 10 ** (len(digits) - _LOG_DIGITS)))
    return compute_table(form, around(form, numbers, Fraction(1)))
