"""A transcribed table against recomputation: a verdict for each figure, and a cause for each error."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from ..errors import EulerTablesError
from ..notation.figures import Figure
from ..notation.sheets import Sheet
from ..notation.writing import MODERN
from ..progress import report_progress
from .habits import Habits, find_habits
from .other_arguments import Clue, Proposal, propose_arguments
from .recognition import Layout, recognise
from .report import UNKNOWN_CAUSE, ColumnSummary, Entry, Outcome, Verdict
from .residuals import Flags, Residuals, find_residuals
from .scatter import tolerance_of
from .slips import find_slip, manner_of
from .transcription import PrintedColumn, Transcription, transcribe

_INFINITIES = {"∞", "inf", "infinity", "infin", "infinitum", "infinita"}
_SURE_CHANCE = 0.01


@dataclass(frozen=True)
class _Judged:
    """A column's residuals, with the verdict on each."""

    printed: PrintedColumn
    residuals: Residuals
    habits: Habits
    tolerance: float
    is_wrong: Flags
    item_of: dict[int, int]

    def slip(self, item: int) -> str | None:
        residuals, row = self.residuals, self.residuals.rows[item]
        figure, tens = residuals.figures[item], residuals.tens[item]
        manner = manner_of(self.printed.texts[row], figure, tens)
        near = residuals.figures[max(item - 2, 0) : item] + residuals.figures[item + 1 : item + 3]
        usual = {other.places for other in near if abs(other.places - figure.places) <= 1}
        as_read = self.printed.as_read[row]
        assert isinstance(as_read, Figure)
        for version in dict.fromkeys(
            (figure, as_read._replace(units=as_read.units - tens * as_read.scale))
        ):
            if slip := find_slip(
                version, residuals.true(item), manner, self.tolerance, usual or {figure.places}
            ):
                return slip
        return None

    def cause(self, item: int) -> str:
        residuals, figure = self.residuals, self.residuals.figures[item]
        copied = {}
        for other, where in ((item - 1, "above"), (item + 1, "below")):
            if 0 <= other < len(residuals.rows):
                miss = abs(figure.value - residuals.true(other)) * figure.scale
                if miss <= max(self.tolerance, 1):
                    is_same = figure.value == residuals.figures[other].value
                    copied[is_same] = f"a neighbour’s value: that of the row {where}"
        return copied.get(True) or self.slip(item) or copied.get(False) or UNKNOWN_CAUSE


def _judge(
    layout: Layout, printed: PrintedColumn, residuals: Residuals, tolerance: float | None
) -> _Judged:
    habits = find_habits(layout, residuals)
    if tolerance is None:
        tolerance = habits.tolerance
        # However loose the table, a figure that fails in its first four digits is wrong.
        far_out = abs(residuals.values) > np.maximum(10, 1e-4 * residuals.sizes())
        is_wrong = (abs(residuals.values - habits.expected) > tolerance) | (
            far_out & (habits.cause is None)
        )
        is_wrong &= abs(residuals.values) > 1
    else:
        is_wrong = abs(residuals.values) > tolerance
    is_wrong &= ~(residuals.is_nearest | residuals.is_cut)
    item_of = {row: item for item, row in enumerate(residuals.rows)}
    return _Judged(printed, residuals, habits, tolerance, is_wrong, item_of)


def check_table(
    sheet: Sheet,
    source: str,
    form: str | None,
    names: tuple[str, ...] | None,
    tolerance: float | None,
) -> Outcome:
    layout = recognise(sheet, form, names)
    table = transcribe(sheet, layout)

    def judged_at(arguments: list[Fraction | None]) -> list[_Judged]:
        return [
            _judge(
                layout,
                each,
                find_residuals(layout, each.column, arguments, each.figures()),
                tolerance,
            )
            for each in table.columns
        ]

    as_printed = mended = judged_at(table.arguments)
    if proposals := _proposals(layout, table, as_printed):
        mended = judged_at([proposals.get(row, given) for row, given in enumerate(table.arguments)])
    entries = []
    for row in range(len(table.lines)):
        entries += _row_entries(table, row, as_printed, mended, proposals)
        if row % 2000 == 0:
            report_progress("Checking", row, len(table.lines))
    return Outcome(
        kind="table",
        source=source,
        form=layout.form.name,
        entries=tuple(entries),
        columns=tuple(
            ColumnSummary(each.printed.column.name, round(each.tolerance, 1), each.habits.rounding)
            for each in mended
        ),
        findings=tuple(finding for each in mended for finding in each.habits.findings),
        notices=table.notices,
    )


def _proposals(layout: Layout, table: Transcription, judged: list[_Judged]) -> dict[int, Fraction]:
    """Other arguments for the rows in which no figure fits the printed one."""
    has_sound = np.zeros(len(table.lines), bool)
    for each in judged:
        has_sound[np.array(each.residuals.rows, int)[~each.is_wrong]] = True
    doubted = np.flatnonzero(~has_sound).tolist()
    if not doubted:
        return {}
    clues = [_clue(each, doubted) for each in judged]
    found = propose_arguments(layout, clues, Fraction(1, table.argument_pattern.scale))
    proposed = {
        row: proposal
        for row, proposal in zip(doubted, found, strict=True)
        if proposal
        and proposal.argument != table.arguments[row]
        and layout.form.admits(proposal.argument)
    }
    return {
        row: proposal.argument
        for row, proposal in proposed.items()
        if _convinces(table, judged, row, proposed)
    }


def _clue(judged: _Judged, rows: list[int]) -> Clue:
    residuals = judged.residuals
    tolerance = min(judged.tolerance, tolerance_of(residuals.values[~judged.is_wrong]))
    pairs = []
    for row in rows:
        figure = judged.printed.readings[row]
        if row in judged.item_of:
            figure = residuals.figures[judged.item_of[row]]
        if isinstance(figure, Figure):
            value = float(figure.value)
            pairs.append((value, max(tolerance, 1) * (1 / figure.scale) + 1e-13 * abs(value)))
        else:
            pairs.append((np.nan, np.nan))
    values, margins = np.array(pairs).T
    return Clue(residuals.column, values, margins)


def _convinces(
    table: Transcription, judged: list[_Judged], row: int, proposed: dict[int, Proposal]
) -> bool:
    """Whether the argument is at fault. With one figure in the row, that may be at fault instead."""
    checked = [each for each in judged if row in each.item_of]
    if len(checked) != 1:
        return True
    argument, chance = proposed[row]
    before, after = (
        proposed[other].argument if other in proposed else table.arguments[other]
        if 0 <= other < len(table.arguments) else None
        for other in (row - 1, row + 1)
    )  # fmt: skip
    if argument in (before, after):
        return False
    if before is not None and after is not None:
        is_in_step = before + after == 2 * (table.arguments[row] or 0)
        if not is_in_step and min(before, after) < argument < max(before, after):
            return True
    return chance <= _SURE_CHANCE and not checked[0].slip(checked[0].item_of[row])


def _row_entries(
    table: Transcription,
    row: int,
    as_printed: list[_Judged],
    mended: list[_Judged],
    proposals: dict[int, Fraction],
) -> Iterator[Entry]:
    line, argument_text, proposed, fault = table.lines[row], table.argument_texts[row], None, ""
    if row in proposals:
        proposed = MODERN.write(table.argument_pattern.like(proposals[row]))
        fault = f"wrong argument: the row fits {proposed}"
        for other, where in ((row - 1, "above"), (row + 1, "below")):
            if other not in proposals and table.arguments[max(other, 0) : other + 1] == [
                proposals[row]
            ]:
                fault += f", and repeats a neighbour’s values, those of the row {where}"
    if unread := table.argument_faults.get(row):
        sequel = f"the row fits {proposed}" if proposed else "the row cannot be checked"
        yield Entry(line=line, name="argument", printed=argument_text, verdict="unreadable",
                    cause=f"{unread}; {sequel}", argument=argument_text, proposed_argument=proposed)  # fmt: skip
    for first, second in zip(as_printed, mended, strict=True):
        if row in second.item_of and not (proposed and row in first.item_of):
            yield _entry(table, second, row)
        elif row in first.item_of:
            also = second.item_of.get(row)
            more = (
                f"; and there, {second.cause(also)}"
                if also is not None and second.is_wrong[also]
                else ""
            )
            yield replace(
                _entry(table, first, row),
                verdict="wrong",
                cause=fault + more,
                proposed_argument=proposed,
            )
        elif entry := _uncomputed(table, first.printed, row):
            yield entry


def _entry(table: Transcription, judged: _Judged, row: int) -> Entry:
    residuals, item, text = judged.residuals, judged.item_of[row], judged.printed.texts[row]
    figure, residual, true = (
        residuals.figures[item],
        float(residuals.values[item]),
        residuals.true(item),
    )
    verdict: Verdict = "close"
    cause = None
    if residuals.is_nearest[item] or residuals.is_cut[item]:
        verdict = "exact"
    elif judged.is_wrong[item]:
        verdict, cause = "wrong", judged.cause(item)
    elif abs(residual) > judged.tolerance:
        cause = judged.habits.cause
    return Entry(
        line=table.lines[row],
        name=residuals.column.name,
        printed=text,
        verdict=verdict,
        computed=float(true),
        computed_text=manner_of(text, figure, residuals.tens[item]).write(figure.like(true)),
        residual=residual,
        cause=cause,
        argument=table.argument_texts[row],
    )


def _uncomputed(table: Transcription, printed: PrintedColumn, row: int) -> Entry | None:
    """The entry for a cell that is no figure, or that stands where there is no finite value."""
    reading, text, argument = printed.readings[row], printed.texts[row], table.arguments[row]
    at_pole = argument is not None and printed.column.pole_at(argument)
    verdict: Verdict
    if isinstance(reading, EulerTablesError):
        is_infinity = at_pole and text.casefold().strip("+-−. ") in _INFINITIES
        verdict, cause = ("exact", None) if is_infinity else ("unreadable", str(reading))
    elif reading and at_pole:
        verdict, cause = "wrong", "there is no finite value here"
    else:
        return None
    return Entry(line=table.lines[row], name=printed.column.name, printed=text, verdict=verdict,
                 cause=cause, argument=table.argument_texts[row])  # fmt: skip
