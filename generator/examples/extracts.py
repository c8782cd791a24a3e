"""The rows of the tables that a piece of working consults."""

from fractions import Fraction
from typing import NamedTuple

from ..notation.figures import to_significant
from ..tables.arguments import around
from ..tables.forms import FORMS
from ..tables.table import Table, compute_table
from .desk import MINUTE, PLACES, Desk
from .steps import Working

_LOG_DIGITS = 5
"""With five-figure numbers, proportion gives all seven places of a logarithm."""


class Worked(NamedTuple):
    working: Working
    rows: Table


def trig_rows(desk: Desk, columns: tuple[str, ...] | None = None) -> Table:
    form = FORMS["trig"]
    return compute_table(form, around(form, desk.angles_consulted, MINUTE), columns, places=PLACES)


def log_rows(desk: Desk) -> Table:
    form = FORMS["logs"]
    numbers = []
    for number in desk.numbers_consulted:
        digits = str(to_significant(number, 12).units)
        numbers.append(Fraction(int(digits), 10 ** (len(digits) - _LOG_DIGITS)))
    return compute_table(form, around(form, numbers, Fraction(1)))


def with_rows(desk: Desk, working: Working) -> Worked:
    """Those of Euler's table; or of the sines, for the one problem that does without it."""
    if not working.table_anomalies:
        return Worked(working, trig_rows(desk, ("sin", "tan")))
    form = FORMS["euler"]
    return Worked(working, compute_table(form, around(form, working.table_anomalies, Fraction(1))))
