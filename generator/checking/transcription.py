"""A recognised table, read in full: its arguments, its figures and what could not be read."""

from dataclasses import dataclass
from fractions import Fraction

from ..errors import EulerTablesError, quote
from ..notation.columns import cell_texts
from ..notation.figures import Figure, Reading
from ..notation.omissions import with_trailing_zeros
from ..notation.sheets import Sheet
from ..tables.forms import Column
from .recognition import Layout, Source

_MOST_PLACES = 1000


@dataclass(frozen=True)
class PrintedColumn:
    column: Column
    texts: list[str]
    as_read: list[Reading]
    readings: list[Reading]
    """With the closing zeros that a spreadsheet dropped."""
    lacks_characteristics: bool

    def figures(self) -> list[Figure | None]:
        return [reading if isinstance(reading, Figure) else None for reading in self.readings]


@dataclass(frozen=True)
class Transcription:
    lines: list[int]
    argument_texts: list[str]
    arguments: list[Fraction | None]
    argument_faults: dict[int, str]
    argument_pattern: Figure
    """The finest place to which an argument is printed."""
    columns: list[PrintedColumn]
    notices: tuple[str, ...]


def transcribe(sheet: Sheet, layout: Layout) -> Transcription:
    form, texts = layout.form, cell_texts(sheet, layout.argument.group)
    arguments: list[Fraction | None] = []
    faults, patterns = {}, {Figure(0, 0, int(form.argument.is_angle))}
    for row, reading in enumerate(layout.argument.read(sheet)):
        if not isinstance(reading, Figure):
            faults[row] = str(reading or "the argument is missing")
        elif not form.admits(value := reading.value) or reading.places > 40:
            faults[row] = f"{quote(texts[row])} is no argument of the form {form.name}"
        else:
            patterns.add(reading._replace(units=0))
        arguments.append(None if row in faults else value)
    columns = [_printed(sheet, column, source) for column, source in layout.columns]
    pattern = max(patterns, key=lambda each: each.scale)
    lines = [row.line for row in sheet.rows]
    return Transcription(
        lines,
        texts,
        arguments,
        faults,
        pattern,
        columns,
        _notices(sheet, layout, columns, arguments),
    )


def _printed(sheet: Sheet, column: Column, source: Source) -> PrintedColumn:
    readings = source.read(sheet)
    for index, (row, reading) in enumerate(zip(sheet.rows, readings, strict=True)):
        if len(row.cells) > len(sheet.headings) and (cause := sheet.overflow(row)):
            readings[index] = EulerTablesError(cause)
        elif isinstance(reading, Figure) and reading.places > _MOST_PLACES:
            readings[index] = EulerTablesError(f"the figure has more than {_MOST_PLACES} decimals")
    return PrintedColumn(
        column,
        cell_texts(sheet, source.group),
        readings,
        with_trailing_zeros(readings),
        source.bare,
    )


def _notices(
    sheet: Sheet, layout: Layout, columns: list[PrintedColumn], arguments: list[Fraction | None]
) -> tuple[str, ...]:
    used = {*layout.argument.group, *(i for _, source in layout.columns for i in source.group)}
    notices = [
        f"column {index + 1}{f' ({quote(heading)})' if heading else ''} is no column of the form "
        f"{layout.form.name}, and was not checked"
        for index, heading in enumerate(sheet.headings[:60])
        if index not in used and any(sheet.column(index))
    ]
    skipped = {"taken as notes": list(sheet.note_lines)}
    for each in columns:
        skipped[f"blank in {each.column.name}"] = [
            row.line
            for row, reading, argument in zip(sheet.rows, each.readings, arguments, strict=True)
            if reading is None and argument is not None and not each.column.pole_at(argument)
        ]
    for reason, lines in skipped.items():
        if lines:
            listed = ", ".join(map(str, lines[:10])) + (", …" if len(lines) > 10 else "")
            notices.append(f"{reason}, and not checked: line{'s' * (len(lines) > 1)} {listed}")
    return tuple(notices)
