"""Heliocentric places as a user gives them, in a file or in lists."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ..errors import EulerTablesError, located, one_of, quote
from ..notation.columns import angle_group, read_angles, read_numbers, required
from ..notation.dates import CALENDARS, calendar_in_force, read_date
from ..notation.figures import Figure
from ..notation.sheets import Sheet, is_figure, read_rows, sheet_of_figures, sheet_under
from ..notation.splitting import Row
from ..notation.values import Given, angle_unit, exact, exact_angle
from .times import DATE_LIKE

MAX_PLACES = 2000

_DATE = ("date", "datum", "datetime", "date time", "tempus", "time")
_DAYS = ("days", "day", "dies", "t")
_LONGITUDE = ("helio lon", "longitude", "longitudo", "lon", "long", "heliocentric longitude")
_LATITUDE = ("helio lat", "latitude", "latitudo", "lat", "heliocentric latitude")
_ANGLE = ("angle", "angulus", "direction", "anomaly", "anomalia")
_SUFFIXES = ("", " deg", " degrees", " d", " heliocentrica")
_EXPECTED = "date or days, and then longitude and latitude, or angle"


@dataclass(frozen=True)
class Observation:
    label: str
    """Where it stands, for messages: "line 3" or "place 3"."""
    time: Fraction
    """In days, on any scale; a Julian date if the file gave dates."""
    longitude: Fraction
    """Or the angle in the orbit's plane, where there is no latitude."""
    latitude: Fraction | None


@dataclass(frozen=True)
class Observations:
    places: tuple[Observation, ...]
    unit_deg: Fraction
    """The last place to which the angles are given."""
    calendar: str | None = None
    """Of the dates; None where times are plain days."""
    from_noon: bool = False


def read_observations(
    path: Path,
    *,
    calendar: str | None = None,
    from_noon: bool = False,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Observations:
    with located(str(path)):
        rows = read_rows(path, encoding)
        sheet = _sheet(rows, decimal)
        for row in sheet.rows:
            if cause := sheet.overflow(row):
                raise EulerTablesError(f"line {row.line}: {cause}")
        if len(sheet.rows) > MAX_PLACES:
            raise EulerTablesError(f"the file has more than {MAX_PLACES:,} places")
        times, calendar = _times(sheet, calendar, from_noon)
        longitudes, latitudes = _angles(sheet, _LONGITUDE), _angles(sheet, _LATITUDE)
        if longitudes is None or latitudes is None:
            longitudes, latitudes = _angles(sheet, _ANGLE), None
        if longitudes is None:
            raise EulerTablesError(f"a column is missing: the headings must be {_EXPECTED}")
    places = tuple(
        Observation(
            f"line {row.line}",
            times[i],
            longitudes[i].value,
            latitudes[i].value if latitudes else None,
        )
        for i, row in enumerate(sheet.rows)
    )
    scale = max((figure.scale for figure in (*longitudes, *(latitudes or ()))), default=1)
    return Observations(places, Fraction(1, scale), calendar, from_noon)


def given_observations(
    rows: Sequence[Sequence[Given]], calendar: str | None, from_noon: bool
) -> Observations:
    """From rows of a time and an angle, or of a time, a longitude and a latitude."""
    if {len(row) for row in rows} not in ({2}, {3}) or len(rows) > MAX_PLACES:
        raise EulerTablesError(
            f"give up to {MAX_PLACES:,} places, all as (time, longitude, latitude) "
            "or all as (time, angle)"
        )
    dated = isinstance(rows[0][0], str) and DATE_LIKE.search(rows[0][0])
    places = []
    for number, (time, *angles) in enumerate(rows, 1):
        with located(label := f"place {number}"):
            moment = read_date(str(time), calendar, from_noon=from_noon) if dated else exact(time)
            longitude, *latitude = map(exact_angle, angles)
        places.append(Observation(label, moment, longitude, latitude[0] if latitude else None))
    unit = min(angle_unit(angle) for row in rows for angle in row[1:])
    calendar = (calendar or calendar_in_force(places[0].time)) if dated else None
    return Observations(tuple(places), unit, calendar, from_noon)


def _spellings(names: tuple[str, ...]) -> list[str]:
    return [name + suffix for name in names for suffix in _SUFFIXES]


def _sheet(rows: list[Row], decimal: str | None) -> Sheet:
    known = set(_spellings(_DATE + _DAYS + _LONGITUDE + _LATITUDE + _ANGLE))
    if sheet := sheet_under(rows, lambda keys: len(keys & known) >= 2, decimal):
        places = [row for row in sheet.rows if sum(map(is_figure, row.cells)) > 1 or _is_timed(row)]
        return Sheet(sheet.headings, tuple(places), stated_mark=sheet.stated_mark)
    sheet = sheet_of_figures(rows, decimal)
    if any(sheet.headings) or len(sheet.headings) not in (2, 3):
        raise EulerTablesError(f"the headings must be {_EXPECTED}")
    time = "date" if _has_dates(sheet, 0) else "days"
    angles = ("angle",) if len(sheet.headings) == 2 else ("longitude", "latitude")
    return Sheet((time, *angles), sheet.rows, stated_mark=sheet.stated_mark)


def _is_timed(row: Row) -> bool:
    """A row that opens with a figure is a place, however broken; one without is a remark."""
    return is_figure(next(cell for cell in row.cells if cell)) or (
        sum(map(bool, row.cells)) > 1 and is_figure(row.cells[-1]) and " " not in row.cells[0]
    )


def _has_dates(sheet: Sheet, index: int) -> bool:
    return any(
        cell[1:].count("-") > 1 or cell.count("/") > 1 or cell.count(".") > 1 or " " in cell
        for cell in sheet.column(index)
    )


def _times(
    sheet: Sheet, calendar: str | None, from_noon: bool
) -> tuple[list[Fraction], str | None]:
    dates, days = sheet.find(*_DATE), sheet.find(*_spellings(_DAYS))
    if (
        dates is not None
        and sheet.keys[dates] in ("time", "tempus")
        and not _has_dates(sheet, dates)
    ):
        dates, days = None, dates if days is None else days
    if dates is None:
        if days is None:
            raise EulerTablesError(f"there is no column of times: the headings must be {_EXPECTED}")
        figures = required(sheet, read_numbers(sheet, days), sheet.headings[days])
        return [figure.value for figure in figures], None
    hours, times = sheet.find("time", "hour", "hora"), []
    for row in sheet.rows:
        with located(f"line {row.line}, column {quote(sheet.headings[dates])}"):
            stated = _stated(sheet, row, "calendar", CALENDARS, calendar)
            text = row.cells[dates]
            if hours is not None and hours != dates:
                text = f"{text.removesuffix('T00:00:00')} {row.cells[hours]}"
            start = _stated(
                sheet, row, "hours from", ("midnight", "noon"), "noon" if from_noon else None
            )
            times.append(read_date(text, stated, from_noon=start == "noon"))
    if not times:
        return times, None
    return times, stated or calendar_in_force(min(times))


def _stated(
    sheet: Sheet, row: Row, key: str, choices: tuple[str, ...], given: str | None
) -> str | None:
    """How the row says that its date is reckoned, as our own CSV does; or else as was given."""
    if (index := sheet.find(key)) is None or not row.cells[index]:
        return given
    stated = one_of(f"choice of {key}", row.cells[index].lower(), choices)
    if given not in (None, stated):
        raise EulerTablesError(f"the file says {stated} under {quote(key)}, and you said {given}")
    return stated


def _angles(sheet: Sheet, names: tuple[str, ...]) -> list[Figure] | None:
    if (index := sheet.find(*_spellings(names))) is None:
        return None
    return required(sheet, read_angles(sheet, angle_group(sheet, index)), sheet.headings[index])
