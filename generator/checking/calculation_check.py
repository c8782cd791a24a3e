"""A calculation against recomputation.

Each step is recomputed twice: from the exact values, and from the author's earlier printed
figures. That tells a new mistake from an inherited one, and from a misprint never carried forward.
"""

from dataclasses import dataclass, field, replace
from itertools import combinations

from ..engine.arithmetic import Real
from ..errors import EulerTablesError
from ..notation.figures import Figure, shortest
from ..notation.formulae import Operation
from ..notation.sheets import Sheet
from ..notation.values import exact
from ..notation.writing import Notation
from .calculation import Calculation, Step, read_calculation
from .report import LARGEST_RESIDUAL, UNKNOWN_CAUSE, Entry, Outcome, Verdict
from .slips import Manner, find_slip, manner_of, one_slip_away

_HAIR = 1e-9  # of a unit: the width of a rounding boundary
_MOST_MISPRINTS_AT_ONCE = 4


@dataclass
class _Audit:
    calculation: Calculation
    tolerance: float
    his: dict[str, Real] = field(default_factory=dict)
    """What the author had before him: the printed figure, or else what his figures give."""
    due: dict[str, Real] = field(default_factory=dict)
    """What each step should have been, given his earlier figures."""
    verdicts: dict[str, Verdict] = field(default_factory=dict)
    spread: dict[str, dict[str, Real]] = field(default_factory=dict)
    """For each wrong step, the exact values that follow from its error alone."""
    heirs: dict[str, list[str]] = field(default_factory=dict)
    """For each step that follows from wrong figures, their names."""
    carried: set[str] = field(default_factory=set)
    dropped: set[str] = field(default_factory=set)

    def miss(self, figure: Figure, value: Real) -> Real:
        """In units of the figure's last place."""
        return figure.units - value * figure.scale

    def is_exact(self, step: Step, value: Real) -> bool:
        assert step.printed is not None
        miss = self.miss(step.printed, value)
        lost = miss if value < 0 and not (step.printed.is_log or step.tens) else -miss
        return bool(abs(miss) <= 0.5 + _HAIR or 0 <= lost < 1 - _HAIR)

    def agrees(self, step: Step, value: Real) -> bool:
        assert step.printed is not None
        return self.is_exact(step, value) or bool(
            abs(self.miss(step.printed, value)) <= self.tolerance + _HAIR
        )

    def printed_sources(self, step: Step) -> set[str]:
        """The printed figures that a step rests on, looking through unprinted steps."""
        found = set(step.uses)
        for earlier in reversed(self.calculation.steps):
            if earlier.name in found and earlier.printed is None:
                found = (found - {earlier.name}) | earlier.uses
        return found

    def redone(self, step: Step, mended: dict[str, Real]) -> Real:
        """The step from the author's figures, with some of them mended."""
        values, changed = self.his | mended, set(mended)
        for other in self.calculation.steps:
            if other is step:
                break
            if other.printed is None and not other.uses.isdisjoint(changed):
                values[other.name] = self.calculation.value_of(other, values)
                changed.add(other.name)
        return self.calculation.value_of(step, values)

    def take(self, step: Step) -> None:
        calculation, name = self.calculation, step.name
        if name not in calculation.exact:
            return
        true = calculation.exact[name]
        due = true if step.formula is None else calculation.value_of(step, self.his)
        self.his[name] = due if step.printed is None else calculation.m.number(step.printed.value)
        if step.printed is not None and step.formula is not None:
            due = self._with_misprints_mended(step, due)
            self.verdicts[name] = verdict = self._verdict(step, true, due)
            if verdict == "wrong":
                due = true if calculation.m.context.isnan(due) else due
                self.spread[name] = calculation.downstream(name, true + self.his[name] - due)
        self.due[name] = due

    def _with_misprints_mended(self, step: Step, due: Real) -> Real:
        """Note which of the wrong figures before it the author really used here."""
        wrong = sorted(self.printed_sources(step) & self.spread.keys())[:_MOST_MISPRINTS_AT_ONCE]
        if self.agrees(step, due):
            self.carried.update(
                name
                for name in wrong
                if not self.agrees(step, self.redone(step, {name: self.due[name]}))
            )
            return due
        for names in (c for size in range(len(wrong)) for c in combinations(wrong, size + 1)):
            if self.agrees(
                step, value := self.redone(step, {name: self.due[name] for name in names})
            ):
                self.dropped.update(names)
                return value
        return due

    def _verdict(self, step: Step, true: Real, due: Real) -> Verdict:
        assert step.printed is not None
        if self.is_exact(step, true):
            return "exact"
        origins = [
            name
            for name, changed in self.spread.items()
            if name not in self.dropped - self.carried
            and abs(changed.get(step.name, true) - true) * step.printed.scale >= 0.5
        ]
        if origins and (
            self.is_exact(step, due) or (self.agrees(step, due) and not self.agrees(step, true))
        ):
            self.heirs[step.name] = origins
            return "inherited"
        return "close" if self.agrees(step, true) or self.agrees(step, due) else "wrong"


def _audited(calculation: Calculation, tolerance: float) -> _Audit:
    audit = _Audit(calculation, tolerance)
    for step in calculation.steps:
        audit.take(step)
    return audit


def _misprinted_given(audit: _Audit, given: Step) -> Figure | None:
    """The figure, one slip away, that all the steps using this given were really worked from."""
    if given.printed is None or given.printed.fields or len(str(given.printed.units)) > 15:
        return None
    later = [step for step in audit.calculation.steps if step.name in audit.verdicts]
    if not any(audit.verdicts[step.name] == "wrong" and given.name in step.uses for step in later):
        return None
    users = [step for step in later if given.name in audit.printed_sources(step)]
    # One failing step could as well be at fault itself.
    if len(users) < 2 or any(audit.verdicts[step.name] != "wrong" for step in users):
        return None
    number = audit.calculation.m.number
    return next(
        (
            variant
            for variant in one_slip_away(given.printed)
            if all(
                audit.agrees(step, audit.redone(step, {given.name: number(variant.value)}))
                for step in users
            )
        ),
        None,
    )


def check_calculation(
    sheet: Sheet, source: str, tolerance: float | None, by_notes: bool = False
) -> Outcome:
    """``by_notes`` calls the steps in causes by the words of their notes, and not by name."""
    calculation = read_calculation(sheet)
    if by_notes:
        calculation.labels = {step.name: step.note.partition(": ")[2] for step in calculation.steps}
    allowed = 1.0 if tolerance is None else tolerance
    audit = _audited(calculation, allowed)
    for index, step in enumerate(calculation.steps):
        if step.formula is None and (meant := _misprinted_given(audit, step)):
            calculation.exact |= calculation.downstream(
                step.name, calculation.m.number(meant.value)
            )
            calculation.steps[index] = replace(step, formula=meant.value)
            audit = _audited(calculation, allowed)
    entries = tuple(
        _entry(audit, step)
        for step in calculation.steps
        if step.fault or step.name in audit.verdicts
    )
    if not entries:
        raise EulerTablesError(
            "there is nothing to check: no row has both a formula and a printed figure"
        )
    return Outcome(kind="calculation", source=source, entries=entries)


def _entry(audit: _Audit, step: Step) -> Entry:
    entry = Entry(line=step.line, name=step.name, printed=step.text, verdict="unreadable",
                  cause=step.fault, note=step.note or None)  # fmt: skip
    if step.fault or step.printed is None:
        return entry
    true, verdict = audit.calculation.exact[step.name], audit.verdicts[step.name]
    manner = manner_of(step.text, step.printed, step.tens)
    miss = max(min(audit.miss(step.printed, true), LARGEST_RESIDUAL), -LARGEST_RESIDUAL)
    entry = replace(
        entry,
        verdict=verdict,
        computed=float(true),
        computed_text=manner.write(step.printed.like(exact(true))),
        residual=round(float(miss), 3),
    )
    if verdict == "inherited":
        origins = map(audit.calculation.label, audit.heirs[step.name][:4])
        cause = f"inherited from {' and '.join(origins)}"
        return replace(entry, origin="inherited", cause=cause)
    if verdict == "close" and not audit.agrees(step, true):
        return replace(entry, cause="follows from earlier figures as they were rounded")
    if verdict != "wrong":
        return entry
    how = _how(audit, step, manner)
    if step.name in audit.dropped - audit.carried:
        cause = f"a misprint, never carried forward; {how}"
        return replace(
            entry,
            origin="misprint",
            cause=cause,
            effect=_effect(audit, step, manner.notation, False),
        )
    fate = ", carried forward" if step.name in audit.carried else ""
    return replace(
        entry,
        origin="new",
        cause=f"a new mistake{fate}; {how}",
        effect=_effect(audit, step, manner.notation, True),
    )


def _how(audit: _Audit, step: Step, manner: Manner) -> str:
    assert step.printed is not None
    figure, due, m = step.printed, audit.due[step.name], audit.calculation.m
    for places in ({figure.places}, {max(figure.places - 1, 0), figure.places + 1}):
        if slip := find_slip(figure, exact(due), manner, audit.tolerance, places):
            return slip
    formula = step.formula
    if (
        isinstance(formula, Operation)
        and formula.name == "^"
        and formula.operands[0] == 10
        and figure.units > 0
    ):
        shift = exact(f"{float(m.log10(audit.his[step.name] / due)):.0e}")  # to one digit
        # The figure must be fine enough to show that the rest of the shift is zeros.
        if abs(shift) * figure.units > 20 and audit.agrees(step, due * 10 ** m.number(shift)):
            amount = manner.notation.signed(shortest(shift))
            return f"it is the number of a logarithm with one digit changed, by {amount}"
    for other in audit.calculation.steps:
        if other.printed == figure and audit.verdicts.get(other.name) == "exact":
            return f"the figure is right for another step, {audit.calculation.label(other.name)}"
    return UNKNOWN_CAUSE


def _effect(audit: _Audit, step: Step, notation: Notation, was_used: bool) -> str:
    """On the last printed figure that depends on the step."""
    changed = audit.spread[step.name]
    final = [other for other in audit.calculation.steps if other.name in changed and other.printed][
        -1
    ]
    if final is step:
        is_last = step is audit.calculation.steps[-1]
        return "it is the final answer" if is_last else "no later figure depends on it"
    label = audit.calculation.label(final.name)
    shift = changed[final.name] - audit.calculation.exact[final.name]
    if audit.calculation.m.context.isnan(shift):
        return f"it leaves {label} without a value" if was_used else "none on the final answer"
    is_angle = bool(final.printed and final.printed.fields)
    size = float(shift * (3600 if is_angle else 1))
    amount = notation.signed(shortest(exact(f"{size:.2g}"))) + "″" * is_angle
    if was_used:
        return f"it moves the final answer, {label}, by {amount}"
    return f"none on the final answer, {label}, which it would have moved by {amount}"
