"""What a step's error does to the last printed figure that depends on it."""

from ...notation.figures import shortest
from ...notation.values import exact
from ...numerics.reals import PreciseNumber
from ..outcome import Effect, NoLaterFigure, ShiftedAnswer, UndefinedAnswer, UnknownEffect
from .audit import Audit
from .steps import CalculationStep


def effect_of(audit: Audit, step: CalculationStep, by_copies: dict[str, PreciseNumber]) -> Effect:
    """``by_copies`` has the values that would follow if the figure's copies were mended."""
    calculation, by_name = audit.calculation, audit.spread[step.name]
    written = [other for other in calculation.steps if other.text]
    reached = by_name.keys() | by_copies.keys()
    last = [other for other in written if other.printed and other.name in reached][-1]
    if last is step:
        unreadable = [each for each in calculation.steps if each.fault and each.line > step.line]
        if unreadable:
            return UnknownEffect(unreadable[0].line)
        return NoLaterFigure(is_final_answer=step is written[-1])
    true = calculation.exact[last.name]
    shift = by_name.get(last.name, true) - by_copies.get(last.name, true)
    if calculation.m.is_nan(shift):
        return UndefinedAnswer(last.name)
    is_angle = bool(last.printed and last.printed.fields)
    size = shortest(exact(f"{float(shift * (3600 if is_angle else 1)):.2g}"))
    return ShiftedAnswer(last.name, size, is_angle, is_final_answer=last is written[-1])
