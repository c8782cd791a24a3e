"""One column of printed figures, set against the true values."""

from collections import defaultdict
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from ...notation.figures import Figure
from ...numerics.reals import DoubleArray
from ...numerics.rounding import Rule
from ...tables.forms import Column, Form
from ...tables.table import compute_entries, times
from ..outcome import LARGEST_RESIDUAL
from ..recognition.matching import Recognised
from .transcription import PrintedColumn

_EXTRA_PLACES = 3
FINE = 10**_EXTRA_PLACES

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Residuals:
    """Each list and array has an item for each of ``rows``."""

    column: Column
    rows: list[int]
    """Those rows of the grid that have a figure, an argument and a finite true value."""
    arguments: DoubleArray
    figures: list[Figure]
    """Without the ten that some add to a logarithm, and with any characteristic left out."""
    tens: list[int]
    fine: list[int]
    """The true value in thousandths of the figure's unit, cut downwards."""
    values: DoubleArray
    """Printed minus true, in units."""
    is_nearest: Flags
    is_cut: Flags
    cut_direction: DoubleArray
    """Which way cutting off moves each figure: −1 or +1."""

    def true(self, item: int) -> Fraction:
        return Fraction(self.fine[item], FINE * self.figures[item].scale)

    def true_and_rounded(self, item: int) -> tuple[float, Figure]:
        """As a double, and to the figure's place. Fractions are too slow for every figure."""
        fine, figure = self.fine[item], self.figures[item]
        # Being cut downwards, a negative value that seems a tie lies just nearer to zero.
        return fine / (FINE * figure.scale), Figure((fine + FINE // 2) // FINE, *figure[1:])

    def scales(self) -> DoubleArray:
        return np.array([min(figure.scale, LARGEST_RESIDUAL) for figure in self.figures], float)

    def sizes(self) -> DoubleArray:
        """The true values' sizes, in units."""
        return np.array([min(abs(fine) // FINE, LARGEST_RESIDUAL) for fine in self.fine], float)


def find_residuals(
    recognised: Recognised, transcribed: PrintedColumn, arguments: list[Fraction | None]
) -> Residuals:
    column, printed = transcribed.column, transcribed.figures()
    known = {
        row: (argument, figure)
        for row, (argument, figure) in enumerate(zip(arguments, printed, strict=True))
        if argument is not None and figure is not None and not column.pole_at(argument)
    }
    truths, exactly = _truths(recognised.form, column, known)
    rows = [row for row in known if row in truths]
    figures, fine = [known[row][1] for row in rows], [truths[row] for row in rows]
    approximate = np.array([known[row][0] for row in rows], float)
    tens = _added_tens(figures, fine) if column.kind == "log" else [0] * len(rows)
    if transcribed.lacks_characteristics:
        tens = [-(true // (FINE * each.scale)) for each, true in zip(figures, fine, strict=True)]
    values, is_nearest, is_cut, direction = [], [], [], []
    for item, (figure, true, ten) in enumerate(zip(figures, fine, tens, strict=True)):
        if ten:
            figure = figures[item] = figure._replace(units=figure.units - ten * figure.scale)
        upwards = true < 0 and not (figure.is_log or ten)
        cut = -(-(true + (rows[item] not in exactly)) // FINE) if upwards else true // FINE
        miss = FINE * figure.units - true
        values.append(max(min(miss, LARGEST_RESIDUAL), -LARGEST_RESIDUAL) / FINE)
        is_nearest.append(figure.units == (true + FINE // 2) // FINE)
        is_cut.append(figure.units == cut)
        direction.append(1.0 if upwards else -1.0)
    return Residuals(
        column, rows, approximate, figures, tens, fine, np.array(values),
        np.array(is_nearest, bool), np.array(is_cut, bool), np.array(direction),
    )  # fmt: skip


def true_in_thousandths(form: Form, column: Column, argument: Fraction, like: Figure) -> int | None:
    """Of that figure's unit; None where there is no value."""
    if not form.admits(argument) or column.pole_at(argument):
        return None
    return _truths(form, column, {0: (argument, like)})[0].get(0)


def _truths(
    form: Form, column: Column, known: dict[int, tuple[Fraction, Figure]]
) -> tuple[dict[int, int], set[int]]:
    """By row, the true value in thousandths of a unit, if there is one; and where that is exact."""
    by_unit = defaultdict(list)
    for row, (_, figure) in known.items():
        by_unit[figure[1:4]].append(row)
    formula, truths, exactly = form.in_argument_alone(column.formula), dict[int, int](), set[int]()
    for (places, fields, parts), rows in by_unit.items():
        arguments = [known[row][0] for row in rows]
        entries = compute_entries(
            column,
            times(formula, Figure(0, 0, fields, parts).scale),
            np.array(arguments, float),
            arguments.__getitem__,
            Rule(places + _EXTRA_PLACES, cut=True),
        )
        truths |= dict(zip(rows, entries.units.tolist(), strict=True))
        for index in entries.poles:
            del truths[rows[index]]
        exactly.update(rows[index] for index in entries.exact)
    return truths, exactly


def _added_tens(figures: list[Figure], fine: list[int]) -> list[int]:
    """Ten, where the column adds it: to its negative logarithms, or to all."""
    raised = [
        5 * figure.scale < figure.units - true // FINE
        for figure, true in zip(figures, fine, strict=True)
    ]
    habit = {}
    for negative in (False, True):
        votes = [up for up, true in zip(raised, fine, strict=True) if (true < 0) == negative]
        habit[negative] = 2 * sum(votes) > len(votes)
    return [
        10 if habit[true < 0] and (up or (true < 0 <= figure.units)) else 0
        for figure, true, up in zip(figures, fine, raised, strict=True)
    ]
