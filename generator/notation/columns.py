"""The cells of a column read as figures, each by the habits of the whole column."""

import re
from collections.abc import Callable

from ..errors import EulerTablesError, located, quote
from .angles import is_dotted, read_angle, split_zodiac
from .figures import Figure, Reading
from .numbers import DecimalDoubtError, read_number
from .omissions import with_leading_digits
from .sheets import Sheet
from .writing import ANGLE_MARKS

_BLANKS = {"", "-", "–", "—", "…", "..."}
_DITTOS = {"", '"', "〃", "„", "”"}
_UNIT_WORDS = (
    {"deg", "degree", "degrees", "d", "gr", "grad", "gradus", "g"},
    {"min", "mins", "minute", "minutes", "m", "minuta", "arcmin"},
    {"sec", "secs", "second", "seconds", "s", "secunda", "arcsec"},
)


def angle_group(sheet: Sheet, first: int) -> tuple[int, ...]:
    """The column, with the columns of minutes and seconds that its headings put after it."""
    group = [first]
    for index, words in zip(range(first + 1, len(sheet.keys)), _UNIT_WORDS[1:], strict=False):
        key = sheet.keys[index].split()
        under_one_heading = not key and sheet.keys[first] and holds_sixtieths(sheet, index)
        if not under_one_heading and not (key and key[-1] in words and key[0] != "log"):
            break
        group.append(index)
    return tuple(group)


def holds_sixtieths(sheet: Sheet, index: int) -> bool:
    """Whether a column could be minutes or seconds."""
    cells = [cell for cell in sheet.column(index) if cell]
    fitting = sum(bool(re.fullmatch(r"[0-5]?\d(?:[.,]\d+)?[′″'\"]?", cell)) for cell in cells)
    return fitting >= 0.8 * len(cells) > 0


def cell_texts(sheet: Sheet, group: tuple[int, ...]) -> list[str]:
    """The cells of a column, or of an angle's two or three columns written as one."""
    if len(group) == 1:
        return sheet.column(group[0])
    texts, above = [], [""] * len(group)
    for row in sheet.rows:
        fields = [row.cells[index].rstrip("°′″'\"") for index in group]
        if any(fields):
            for position, field in enumerate(fields):
                if field not in _DITTOS:
                    break
                fields[position] = above[position]
            above = fields
        texts.append(" ".join(f + mark for f, mark in zip(fields, ANGLE_MARKS, strict=False) if f))
    return texts


def read_angles(sheet: Sheet, group: tuple[int, ...], *, dotted: bool = False) -> list[Reading]:
    """A sign of the zodiac holds until the next one."""
    texts = cell_texts(sheet, group)
    dotted = dotted or is_dotted(texts)
    readings = _read_all(sheet, texts, lambda text: read_angle(text, dotted=dotted))
    sign = None
    for index, (text, reading) in enumerate(zip(texts, readings, strict=True)):
        if (stated := split_zodiac(text)[0]) is not None:
            sign = stated
        elif sign and isinstance(reading, Figure) and 0 <= reading.value < 30:
            readings[index] = reading._replace(units=reading.units + 30 * sign * reading.scale)
    return readings


def read_numbers(sheet: Sheet, index: int) -> list[Reading]:
    mark = sheet.decimal_mark(index)
    texts = with_leading_digits(sheet.column(index))
    return _read_all(sheet, texts, lambda text: read_number(text, mark))


def _read_all(sheet: Sheet, texts: list[str], read: Callable[[str], Figure]) -> list[Reading]:
    readings: list[Reading] = []
    for row, text in zip(sheet.rows, texts, strict=True):
        try:
            readings.append(None if text in _BLANKS else read(text))
        except DecimalDoubtError as doubt:
            raise DecimalDoubtError(f"line {row.line}: {doubt}") from None
        except EulerTablesError as error:
            readings.append(error.with_traceback(None))
    return readings


def required(sheet: Sheet, readings: list[Reading], heading: str) -> list[Figure]:
    """The figures of a column in which every cell must be one."""
    figures = []
    for row, reading in zip(sheet.rows, readings, strict=True):
        with located(f"line {row.line}, column {quote(heading)}"):
            if not isinstance(reading, Figure):
                raise reading or EulerTablesError("the cell is empty")
        figures.append(reading)
    return figures
