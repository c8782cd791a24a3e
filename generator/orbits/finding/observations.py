"""Heliocentric places as a user gives them."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ...errors import EulerTablesError, located
from ...notation.dates import calendar_in_force, read_date
from ...notation.values import Given, angle_unit, exact, exact_angle
from ..comets.times import DATE_LIKE
from .reckoning import Reckoning

MAX_PLACES = 2000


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
    notices: tuple[str, ...] = ()
    """What was guessed in reading them, and what was left out."""
    may_be_geocentric: bool = False
    """Whether they are longitudes and latitudes that nobody said were seen from the Sun."""


def given_observations(rows: Sequence[Sequence[Given]], stated: Reckoning) -> Observations:
    """From rows of a time and an angle, or of a time, a longitude and a latitude."""
    if {len(row) for row in rows} not in ({2}, {3}) or len(rows) > MAX_PLACES:
        raise EulerTablesError(
            f"give up to {MAX_PLACES:,} places, all as (time, longitude, latitude) "
            "or all as (time, angle)"
        )
    stated.refuse_for_the_sun()
    calendar, from_noon = stated.calendar, stated.from_noon
    dated = isinstance(rows[0][0], str) and DATE_LIKE.search(rows[0][0])
    places = []
    for number, (time, *angles) in enumerate(rows, 1):
        with located(label := f"place {number}"):
            moment = read_date(str(time), calendar, from_noon=from_noon) if dated else exact(time)
            longitude, *latitude = map(exact_angle, angles)
        places.append(Observation(label, moment, longitude, latitude[0] if latitude else None))
    unit = min(angle_unit(angle) for row in rows for angle in row[1:])
    calendar = (calendar or calendar_in_force(places[0].time)) if dated else None
    is_in_doubt = len(rows[0]) > 2 and not stated.seen_from
    return Observations(tuple(places), unit, calendar, from_noon, may_be_geocentric=is_in_doubt)
