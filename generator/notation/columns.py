"""The cells of a column read as figures, each by the habits of the whole column."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from ..errors import EulerTablesError, located, quote
from .angles import is_dotted, read_angle, split_zodiac
from .figures import Figure
from .numbers import DecimalDoubtError, read_number
from .sheets import Sheet
from .writing import ANGLE_MARKS

Reading = Figure | EulerTablesError | None
"""A figure, the reason why the cell is none, or None for a blank."""

_BLANKS = {"", "-", "–", "—", "…", "..."}
_DITTOS = {"", '"', "〃", "„", "”"}
_TAIL = re.compile(r"(?:…|\.{2,} ?)?(\*?)(\d{1,12})", re.ASCII)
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
    texts = _with_leading_digits(sheet.column(index))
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


def _with_leading_digits(texts: list[str]) -> list[str]:
    """Put back the leading digits that a table prints only when they change.

    A star before the digits says that the leading ones have gone up by one.
    """
    restored, whole, decimals = list(texts), "", 0
    for index, text in enumerate(texts):
        tail = _TAIL.fullmatch(text)
        if not tail:
            if ending := re.search(r"[.,](\d+)$", text[-1100:]):
                whole, decimals = text, len(ending[1])
        elif 2 <= len(tail[2]) <= decimals:
            lead = whole[: -len(tail[2])]
            if tail[1] and lead[-1] in "012345678":
                lead = lead[:-1] + str(int(lead[-1]) + 1)
            elif tail[1]:
                continue
            restored[index] = lead + tail[2]
    shortened = sum(new != old for new, old in zip(restored, texts, strict=True))
    return restored if shortened >= 2 and 8 * shortened >= len(texts) else texts


def with_trailing_zeros(readings: Sequence[Reading]) -> list[Reading]:
    """Put back the closing zeros of a column from which a spreadsheet dropped them all."""
    figures = [reading for reading in readings if isinstance(reading, Figure)]
    with_decimals = [figure for figure in figures if figure.places]
    if not with_decimals or any(figure.units % 10 == 0 for figure in with_decimals):
        return list(readings)
    places_for = _habitual_places(with_decimals)
    return [
        reading.finer(missing)
        if isinstance(reading, Figure) and (missing := places_for(reading) - reading.places) > 0
        else reading
        for reading in readings
    ]


def _habitual_places(figures: list[Figure]) -> Callable[[Figure], int]:
    """The column's rule for decimals: a fixed number, or a fixed number of digits in all."""

    def whole_digits(figure: Figure) -> int:
        return len(str(abs(figure.units) // 10**figure.places).lstrip("0"))

    def commonest(counts: Counter[int]) -> tuple[int, int]:
        return max(counts.items(), key=lambda item: (item[1], item[0]))

    places, fixed_votes = commonest(Counter(figure.places for figure in figures))
    digits, votes = commonest(Counter(figure.places + whole_digits(figure) for figure in figures))
    if max(fixed_votes, votes) < 0.6 * len(figures):
        return lambda figure: figure.places
    if fixed_votes > votes:
        return lambda _: places
    if fixed_votes == votes:
        return lambda figure: min(places, digits - whole_digits(figure))
    return lambda figure: digits - whole_digits(figure)
