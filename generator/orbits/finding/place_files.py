"""A file of heliocentric places: which column is which, and what had to be guessed."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from fractions import Fraction

from ...errors import EulerTablesError, located, quote, warn
from ...notation.angles import split_hemisphere, split_zodiac
from ...notation.figures import Figure
from ...notation.writing import ZODIAC
from ...readers.angle_columns import angle_group, angle_texts, may_be_minutes, read_angles
from ...readers.columns import required
from ...readers.grids import Grid, grid_of_figures, grid_under, is_figure, read_rows
from ...readers.guesses import listed_lines
from ...readers.splitting import Row
from ...readers.user_files import UserFile
from .observations import MAX_PLACES, Observation, Observations
from .time_columns import TIME_HEADINGS, has_dates, read_times

_LONGITUDE = ("helio lon", "longitude", "longitudo", "lon", "long", "heliocentric longitude")
_LATITUDE = ("helio lat", "latitude", "latitudo", "lat", "heliocentric latitude")
_ANGLE = ("angle", "angulus", "direction", "anomaly", "anomalia")
_SUFFIXES = ("", " deg", " degrees", " d", " heliocentrica")
_SIGN_HEADING = re.compile(r"(?:\w+ )?(?:signs?|signum|signa|zodiac)|lon\w* s")
_OUR_OTHER_COLUMNS = re.compile(
    r"days|jd|equinox|converges|advance days|.* (?:au|rad|au per day)|(?:geo|\w* ?anomaly).* deg"
    r"|(?:anomaly|ra|dec|elongation) deg|light time days|site"
)
"""Those of an ephemeris, which repeat what the places say."""
_EXPECTED = "date or days, and then longitude and latitude, or angle"


def read_observations(
    file: UserFile,
    *,
    calendar: str | None = None,
    from_noon: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Observations:
    with located(str(file)):
        grid, notices = _grid(read_rows(file, encoding), decimal)
        for row in grid.rows:
            if cause := grid.overflow(row):
                raise EulerTablesError(f"line {row.line}: {cause}")
        grid = grid.widened()
        if len(grid.rows) > MAX_PLACES:
            raise EulerTablesError(f"the file has more than {MAX_PLACES:,} places")
        if not (times := read_times(grid, calendar, from_noon)):
            raise EulerTablesError(f"there is no column of times: the headings must be {_EXPECTED}")
        angles = _AngleReader(grid, set(times.columns))
        longitudes, latitudes = angles.read()
    places = tuple(
        Observation(
            f"line {row.line}",
            times.days[i],
            longitudes[i].value,
            latitudes[i].value if latitudes else None,
        )
        for i, row in enumerate(grid.rows)
    )
    scale = max((figure.scale for figure in (*longitudes, *latitudes)), default=1)
    notices += [*times.guesses, *angles.guesses, *_left_out(grid, angles.used)]
    return Observations(places, Fraction(1, scale), times.calendar, from_noon, tuple(notices))


def _spellings(names: tuple[str, ...]) -> list[str]:
    return [name + suffix for name in names for suffix in _SUFFIXES]


def _grid(rows: list[Row], decimal: str | None) -> tuple[Grid, list[str]]:
    known = {*TIME_HEADINGS, *_spellings(_LONGITUDE + _LATITUDE + _ANGLE)}
    if grid := grid_under(rows, lambda keys: len(keys & known) >= 2, decimal):
        places = tuple(filter(_is_place, grid.rows))
        return replace(grid, rows=places, notes=tuple(r for r in grid.rows if not _is_place(r))), []
    grid = grid_of_figures(rows, decimal)
    if any(grid.headings) or len(grid.headings) not in (2, 3):
        raise EulerTablesError(f"the headings must be {_EXPECTED}")
    time = "date" if has_dates(grid, 0) else "days"
    headings = (time, "angle") if len(grid.headings) == 2 else (time, "longitude", "latitude")
    notice = f"the file has no header, and its columns are taken as {', '.join(headings)}"
    return replace(grid, headings=headings), [notice]


def _is_place(row: Row) -> bool:
    """A row that opens with a figure is a place, however broken; one without is a remark."""
    return (
        sum(map(is_figure, row.cells)) > 1
        or is_figure(next(cell for cell in row.cells if cell))
        or (sum(map(bool, row.cells)) > 1 and is_figure(row.cells[-1]) and " " not in row.cells[0])
    )


def _left_out(grid: Grid, used: set[int]) -> Iterator[str]:
    for index, key in enumerate(grid.keys):
        has_figures = any(map(is_figure, grid.column(index)))
        if index not in used and has_figures and not _OUR_OTHER_COLUMNS.fullmatch(key):
            yield f"{grid.column_name(index)} is not used"
    if lines := [row.line for row in grid.notes if re.search(r"\d", "".join(row.cells))]:
        yield f"taken as notes, and not used: {listed_lines(lines)}"


@dataclass
class _AngleReader:
    grid: Grid
    used: set[int]
    guesses: list[str] = field(default_factory=list)

    def read(self) -> tuple[list[Figure], list[Figure]]:
        """The longitudes and latitudes; or the angles in the plane, and nothing."""
        longitude, latitude, angle = (
            self._group(names) for names in (_LONGITUDE, _LATITUDE, _ANGLE)
        )
        if longitude and latitude:
            self.used |= {*longitude, *latitude}
            return self._longitudes(longitude), self._latitudes(latitude)
        if not angle:
            raise EulerTablesError(f"a column is missing: the headings must be {_EXPECTED}")
        self.used |= set(angle)
        return self._longitudes(angle), []

    def _group(self, names: tuple[str, ...]) -> tuple[int, ...]:
        if (index := self.grid.find(*_spellings(names))) is None:
            return ()
        if self.grid.keys.count(self.grid.keys[index]) > 1:
            raise EulerTablesError(
                f"two columns are headed {quote(self.grid.headings[index])}; "
                "give each place a row of its own"
            )
        return angle_group(self.grid, index)

    def _figures(self, grid: Grid, group: tuple[int, ...]) -> list[Figure]:
        heading = grid.headings[group[0]]
        texts, readings, guesses = read_angles(grid, group)
        figures = required(grid, readings, heading)
        _refuse_doubtful_blanks(grid, group, figures)
        self.guesses += filter(None, [grid.unheaded_fields(group)])
        self.guesses += [f"under {quote(heading)}, {each}" for each in guesses]
        if not guesses and (text := may_be_minutes(texts)):
            warn(
                f"under {quote(heading)}, {quote(text)} is read as decimal degrees; if the digits "
                "after the stop are minutes, write a colon for it"
            )
        return figures

    def _beside(self, group: tuple[int, ...]) -> list[int]:
        sides = (group[0] - 1, group[-1] + 1)
        return [i for i in sides if 0 <= i < len(self.grid.keys) and i not in self.used]

    def _joined(self, index: int, other: int, texts: list[str], what: str) -> Grid:
        """The grid with new texts in one column, which take in those of the other."""
        self.used.add(other)
        self.guesses.append(f"{self.grid.column_name(other)} is read as {what}")
        rows = (
            Row(row.line, (*row.cells[:index], text, *row.cells[index + 1 :]))
            for row, text in zip(self.grid.rows, texts, strict=True)
        )
        return replace(self.grid, rows=tuple(rows))

    def _longitudes(self, group: tuple[int, ...]) -> list[Figure]:
        """With the signs of the zodiac that a column beside them names, or counts from 0."""
        grid = self.grid
        for index in self._beside(group):
            cells = grid.column(index)
            is_counted = bool(_SIGN_HEADING.fullmatch(grid.keys[index]))
            signs = [_zodiac_sign(cell, is_counted) for cell in cells]
            if any(signs) and all(
                sign or not cell for sign, cell in zip(signs, cells, strict=True)
            ):
                degrees = grid.column(group[0])
                texts = [f"{sign} {own}".strip() for sign, own in zip(signs, degrees, strict=True)]
                what = "signs of the zodiac" + ", with 0 for Aries" * any(map(str.isdigit, cells))
                return self._figures(self._joined(group[0], index, texts, what), group)
        return self._figures(grid, group)

    def _latitudes(self, group: tuple[int, ...]) -> list[Figure]:
        """With the north and south, or the signs, of a column beside them."""
        figures = self._figures(self.grid, group)
        for index in self._beside(group):
            cells = self.grid.column(index)
            signs = list(map(_hemisphere, cells))
            if 2 * sum(map(bool, signs)) <= sum(map(bool, cells)):
                continue
            for row, cell, sign, figure in zip(self.grid.rows, cells, signs, figures, strict=True):
                if figure.units and (not sign or (figure.units < 0 < sign)):
                    raise EulerTablesError(
                        f"line {row.line}, {self.grid.column_name(index)}: "
                        f"{quote(cell)} leaves it open whether the latitude is north or south"
                    )
            self.used.add(index)
            self.guesses.append(f"{self.grid.column_name(index)} is read as north or south")
            pairs = zip(signs, figures, strict=True)
            return [figure._replace(units=sign * abs(figure.units)) for sign, figure in pairs]
        return figures


def _zodiac_sign(cell: str, is_counted: bool) -> str:
    if is_counted and re.fullmatch(r"0?\d|1[01]", cell, re.ASCII):
        return ZODIAC[int(cell)]
    number, rest = split_zodiac(cell)
    return "" if number is None or rest else ZODIAC[number]


def _hemisphere(cell: str) -> int:
    rest, sign = split_hemisphere(cell.capitalize())
    letters = {"+": 1, "-": -1, "−": -1, "–": -1, "B": 1, "A": -1}  # borealis and australis
    return (sign or 0) if not rest else letters.get(cell.removesuffix("."), 0)


def _refuse_doubtful_blanks(grid: Grid, group: tuple[int, ...], figures: list[Figure]) -> None:
    """Blank degrees may be none, or those above. They are those above if the column runs on."""
    for row in angle_texts(grid, group)[1]:
        if not grid.rows[row].cells[group[0]]:
            start = max(min(row - 1, len(figures) - 3), 0)
            values = [figure.value for figure in figures[start : start + 3]]
            if len(values) < 3 or (values[1] - values[0]) * (values[2] - values[1]) <= 0:
                raise EulerTablesError(
                    f"line {grid.rows[row].line}, {grid.column_name(group[0])}: the blank may "
                    "mean 0°, or the degrees of the row above; fill it in"
                )
