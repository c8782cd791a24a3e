"""A calculation against recomputation: each step's verdict, and each error's cause and effect."""

from ...errors import EulerTablesError
from ...notation.values import exact
from ...readers.grids import Grid
from ..causes import InheritedError, RoundedEarlier, Unreadable
from ..outcome import CheckedFigure, Outcome, as_residual
from ..styles import style_of
from .audit import Audit
from .copies import with_copies_mended
from .coverage import assumptions, left_out
from .effects import effect_of
from .givens import with_givens_mended
from .mistakes import cause_of
from .rereading import best_reading
from .steps import CalculationStep


def check_calculation(grid: Grid, source: str, tolerance: float | None) -> Outcome:
    audit = with_givens_mended(best_reading(grid, 1.0 if tolerance is None else tolerance))
    calculation = audit.calculation
    entries = tuple(
        _entry(audit, step)
        for step in calculation.steps
        if step.fault or step.name in audit.verdicts
    )
    if not entries:
        raise EulerTablesError(
            "there is nothing to check: no row has both a formula and a printed figure"
        )
    omissions = list(left_out(grid, calculation))
    return Outcome(
        kind="calculation",
        source=source,
        entries=entries,
        notices=(*(notice for notice, _ in omissions), *assumptions(grid, calculation)),
        unchecked=sum(count for _, count in omissions),
    )


def _entry(audit: Audit, step: CalculationStep) -> CheckedFigure:
    entry = CheckedFigure(step.line, step.name, step.text, "unreadable", note=step.note or None)
    if step.fault:
        return entry._replace(cause=Unreadable(step.fault))
    assert step.printed is not None
    true, verdict = audit.calculation.exact[step.name], audit.verdicts[step.name]
    miss = as_residual(exact(audit.miss(step.printed, true)))
    entry = entry._replace(
        verdict=verdict,
        computed=float(true),
        as_read=step.printed,
        right=step.printed.like(exact(true)),
        style=style_of(step.text, step.printed, step.tens),
        residual=round(miss, 3),
    )
    if verdict == "inherited":
        cause = InheritedError(tuple(audit.heirs[step.name]))
        return entry._replace(origin="inherited", cause=cause)
    if verdict == "close" and not audit.agrees(step, true):
        return entry._replace(cause=RoundedEarlier())
    if verdict != "wrong":
        return entry
    mistake = cause_of(audit, step, entry.style)
    by_copies = with_copies_mended(audit, step, mistake)
    is_carried = step.name in audit.carried or any(
        audit.verdicts.get(name) in ("exact", "close") and not audit.agrees(later, by_copies[name])
        for later in audit.calculation.steps
        if (name := later.name) in by_copies
    )
    return entry._replace(
        origin="misprint" if step.name in audit.dropped and not is_carried else "new",
        is_carried_forward=is_carried,
        cause=mistake,
        effect=effect_of(audit, step, by_copies),
    )
