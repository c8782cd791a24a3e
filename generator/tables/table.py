"""A table: its form, its arguments and its correctly rounded entries."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..errors import EulerTablesError, choice, located, warn, within
from ..front_end import report_progress
from ..notation.figures import SECONDS, Figure, in_sixtieths, shortest
from ..notation.formulae import Formula, Operation
from ..notation.writing import MODERN
from ..numerics.arithmetic import MAX_DIGITS
from ..numerics.rounding import Rule, round_exactly, round_quickly, surely_without_value
from .arguments import Arguments
from .forms import Column, Form

ROUNDINGS = ("nearest", "truncate")
EULER_DIGITS = 7
MAX_DECIMALS_IN_ALL = 100_000_000
MAX_SIXTIETHS = 560
"""About as fine as the most decimals."""
_USUAL_SIXTIETHS = 2
CHUNK = 8192  # rows at a time, so that NumPy's temporaries stay in the cache

Integers: TypeAlias = NDArray[np.int64] | NDArray[np.object_]
"""Of int64 where they fit, and else of Python's own integers."""


@dataclass(frozen=True, eq=False)
class Entries:
    """A column's figures, each so many ``units`` of its last place."""

    column: Column
    rule: Rule
    units: Integers
    places: NDArray[np.int64]
    exact: frozenset[int]
    """The rows from which a rule that cuts has cut nothing."""
    poles: Mapping[int, int]
    """The rows with no finite value, and the sign of the infinity if one is known, else 0."""

    @property
    def fields(self) -> int:
        return SECONDS if self.column.kind == "angle" and self.rule.base == 10 else 0

    def figure(self, row: int) -> Figure | None:
        if row in self.poles:
            return None
        units, places = int(self.units[row]), int(self.places[row])
        if self.rule.base == 60:
            return in_sixtieths(units, places)
        return Figure(units, places, self.fields, is_log=self.column.kind == "log")

    def signed(self) -> "Entries":
        """For writing with a minus sign, where cutting off goes towards zero.

        As computed, a negative logarithm is cut as (−1),0345825 is: downwards.
        """
        return self._towards_zero() if self.column.kind == "log" else self

    def _towards_zero(self) -> "Entries":
        if not self.rule.cut:
            return self
        raised = self.units < 0
        raised[list(self.exact)] = False
        return replace(self, units=self.units + raised.astype(self.units.dtype))


@dataclass(frozen=True, eq=False)
class ComputedTable:
    form: Form
    arguments: Arguments
    entries: tuple[Entries, ...]
    rounding: str

    @property
    def constant(self) -> str:
        return self.form.constant or "euler"

    def __len__(self) -> int:
        return len(self.arguments)


def compute_table(
    form: Form,
    arguments: Arguments,
    columns: tuple[str, ...] | None = None,
    *,
    places: int | None = None,
    log_places: int | None = None,
    rounding: str = "nearest",
) -> ComputedTable:
    """``places`` are in the form's base."""
    cut = choice("rounding", rounding, ROUNDINGS) == "truncate"
    places, fixed = form.places if places is None else places, None
    if form.base == 60:
        sixtieths = _USUAL_SIXTIETHS if places is None else places
        fixed = Rule(within("places", sixtieths, 0, MAX_SIXTIETHS), cut=cut, base=60)
    elif places is not None:
        fixed = Rule(within("places", places, 0, MAX_DIGITS), cut=cut)
    log_places = form.log_places if log_places is None else log_places
    rules = {
        "value": fixed or Rule(EULER_DIGITS, EULER_DIGITS, cut),
        "angle": fixed or Rule(0, cut=cut),
        "log": Rule(within("log_places", log_places, 0, MAX_DIGITS), cut=cut),
    }
    chosen = [(column, rules[column.kind]) for column in form.chosen(columns)]
    if form.base == 60 and all(rule.base == 10 for _, rule in chosen):
        warn("logarithms stay in decimals, so base 60 has no effect")
    return compute_columns(form, arguments, chosen, rounding)


def compute_columns(
    form: Form, arguments: Arguments, columns: Sequence[tuple[Column, Rule]], rounding: str
) -> ComputedTable:
    if len(arguments) * sum(rule.places for _, rule in columns) > MAX_DECIMALS_IN_ALL:
        raise EulerTablesError(
            f"that table has more than {MAX_DECIMALS_IN_ALL:,} decimals in all, which is the "
            "limit; take fewer rows, columns or places"
        )
    approximate, computed = arguments.units / float(arguments.pattern.scale), []
    for column, rule in columns:
        factor = 3600 if column.kind == "angle" and rule.base == 10 else 1
        formula = times(form.in_argument_alone(column.formula), factor)
        entries = compute_entries(column, formula, approximate, arguments.value, rule)
        if len(entries.poles) == len(arguments) and not any(entries.poles.values()):
            warn(f"{column.name} has no real and finite value at any of these arguments")
        if rule.cut and column.kind != "log":
            entries = entries._towards_zero()
        computed.append(entries)
    return ComputedTable(form, arguments, tuple(computed), rounding)


def times(formula: Formula, factor: int) -> Formula:
    return formula if factor == 1 else Operation("*", (formula, Fraction(factor)))


def compute_entries(
    column: Column,
    formula: Formula,
    approximate: NDArray[np.float64],
    exact_argument: Callable[[int], Fraction],
    rule: Rule,
) -> Entries:
    """The formula, which is in the argument alone, at arguments that are given both ways."""
    units, places, certain = (
        np.empty(len(approximate), kind) for kind in (np.int64, np.int64, bool)
    )
    for start in range(0, len(approximate), CHUNK):
        rows = slice(start, start + CHUNK)
        units[rows], places[rows], certain[rows] = round_quickly(formula, approximate[rows], rule)
    doubtful = np.flatnonzero(~certain).tolist()
    exact, poles = set(), {}
    unreal = surely_without_value(formula, approximate[doubtful]).tolist() if doubtful else []
    for done, row in enumerate(doubtful, 1):
        argument, rounded = exact_argument(row), None
        if not (sign := column.pole_at(argument)) and not unreal[done - 1]:
            try:
                rounded = round_exactly(formula, argument, rule)
            except EulerTablesError:
                with located(f"{column.name} at {MODERN.write(shortest(argument))}"):
                    raise
        if rounded is None:
            poles[row], places[row] = sign, 0
        else:
            if abs(rounded.units) >= 2**62 and units.dtype != object:
                units = units.astype(object)
            units[row], places[row] = rounded.units, rounded.places
            if rounded.exact:
                exact.add(row)
        report_progress(f"Computing {column.name}", done, len(doubtful))
    if len(places) and places.min() == places.max():
        places = np.broadcast_to(int(places[0]), len(places))  # which takes no memory
    units.flags.writeable = places.flags.writeable = False
    return Entries(column, rule, units, places, frozenset(exact), poles)


def has_value(form: Form, column: Column, argument: Fraction) -> bool:
    """Real and finite."""
    if form.is_built_in:
        return not column.pole_at(argument)
    return round_exactly(form.in_argument_alone(column.formula), argument, Rule(0)) is not None
