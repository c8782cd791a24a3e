"""Steps that take a wrong figure by its digits, and not by its name."""

from dataclasses import replace
from fractions import Fraction

from ...notation.formulae import Formula, Operation
from ...notation.values import exact
from ...numerics.reals import PreciseNumber
from ..causes import Cause, SameQuantity
from .audit import Audit
from .steps import CalculationStep

_TELLING_DIGITS = 4
"""A shorter number, such as 360, may well recur by accident."""


def with_copies_mended(
    audit: Audit, wrong: CalculationStep, cause: Cause
) -> dict[str, PreciseNumber]:
    """The exact values of the steps that would change, if every copy of the figure were right."""
    calculation, figure = audit.calculation, wrong.printed
    assert figure is not None
    right = audit.due[wrong.name]
    twin = cause.step if isinstance(cause, SameQuantity) else None
    is_telling = len(str(abs(figure.units)).rstrip("0")) >= _TELLING_DIGITS
    changed: dict[str, PreciseNumber] = {}
    for step in calculation.steps:
        may_copy = is_telling and step.line > wrong.line
        if step.name == twin or (may_copy and step.formula is None and step.printed == figure):
            changed[step.name] = right
        elif step.formula is not None and step is not wrong:
            formula = step.formula
            if may_copy:
                formula = _with_number(formula, figure.value, exact(right))
            if formula != step.formula or not step.uses.isdisjoint(changed):
                mended = replace(step, formula=formula)
                changed[step.name] = calculation.value_of(mended, calculation.exact | changed)
    # A bare repetition is the same figure, and not one worked from it.
    return {
        step.name: changed[step.name]
        for step in calculation.steps
        if step.name in changed and step.formula is not None and step.name != twin
    }


def _with_number(formula: Formula, old: Fraction, new: Fraction) -> Formula:
    if isinstance(formula, Operation):
        operands = tuple(_with_number(each, old, new) for each in formula.operands)
        return Operation(formula.name, operands)
    if formula == abs(old):  # a formula holds the minus apart
        return -new if old < 0 else new
    return formula
