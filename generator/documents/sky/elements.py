"""The elements of an orbit found from observations, each to the digits that it warrants."""

import math
from collections.abc import Sequence
from dataclasses import asdict
from fractions import Fraction

from ...notation.dates import write_date_in_words
from ...notation.figures import DEGREES, MINUTES, SECONDS, Figure, to_places, to_significant
from ...notation.writing import Notation
from ...numerics.arithmetic import FLOATS
from ...orbits.sky.conventions import Conventions
from ...orbits.sky.trajectory import Trajectory
from ...orbits.solving.solution import OrbitSolution
from ...orbits.sphere import longitude_and_latitude, orbit_direction
from ...render.model import Listing

DISTANCE, TIME = "perihelion_distance_au", "perihelion_jd"
ELEMENT_NAMES = {
    DISTANCE: "perihelion distance",
    TIME: "perihelion time",
    "node_deg": "ascending node",
    "inclination_deg": "inclination",
    "argument_deg": "node to perihelion",
    "perihelion_longitude_deg": "perihelion longitude",
}
_FINEST = 1e-9
"""No uncertainty is shown as less, in degrees, in days or as a share of the distance."""
_WIDEST = {DISTANCE: 1e6, TIME: 1e6, "inclination_deg": 90}
"""An uncertainty beyond these, or for another angle beyond a half turn, says nothing."""
_MINUTES_PER_DAY = 1440
_MOST_MINUTES = 100


def element_values(trajectory: Trajectory, equinox_year: float | None = None) -> dict[str, float]:
    angles = trajectory.orientation(equinox_year)
    longitude, _ = longitude_and_latitude(FLOATS, orbit_direction(FLOATS, *angles))
    values = trajectory.perihelion_distance_au, trajectory.perihelion_jd, *angles, longitude
    return dict(zip(ELEMENT_NAMES, map(float, values), strict=True))


def _places_for(doubt: float) -> int:
    """The decimals that show two figures of it."""
    return max(1 - math.floor(math.log10(float(f"{doubt:.1e}"))), 0)


def in_one_turn(last_place: Figure, degrees: Fraction | float) -> Figure:
    figure = last_place.like(Fraction(degrees))
    return figure._replace(units=figure.units % (360 * figure.scale))


def _angle(degrees: float, doubt: float, notation: Notation) -> tuple[str, str]:
    fields = DEGREES if doubt >= 1 else MINUTES if doubt >= 1 / 60 else SECONDS
    doubt *= 60 ** (fields - 1)
    places = _places_for(doubt)
    return (
        notation.write(in_one_turn(Figure(0, places, fields), degrees)),
        notation.write(to_places(Fraction(doubt), places)) + "°′″"[fields - 1],
    )


def date_to_the_minute(moment: float, conventions: Conventions) -> str:
    rounded = Fraction(round(Fraction(moment) * _MINUTES_PER_DAY), _MINUTES_PER_DAY)
    return write_date_in_words(rounded, conventions.calendar, from_noon=conventions.from_noon)


def _time(
    moment: float, doubt: float, notation: Notation, conventions: Conventions
) -> tuple[str, str]:
    calendar, from_noon = conventions.calendar, conventions.from_noon
    minutes = doubt * _MINUTES_PER_DAY
    if minutes < 1:
        date = write_date_in_words(Fraction(moment), calendar, from_noon=from_noon)
        return date, f"{math.ceil(minutes * 60)} sec."
    if minutes < _MOST_MINUTES:
        return date_to_the_minute(moment, conventions), f"{round(minutes)} min."
    places, day_opens = _places_for(doubt), Fraction(not from_noon, 2)
    count = Fraction(moment) + day_opens
    day, part = divmod(to_places(count, places).units if places else math.floor(count), 10**places)
    date = write_date_in_words(day - day_opens, calendar, from_noon=from_noon, with_hour=False)
    days = notation.write(to_places(Fraction(doubt), places))
    return date + notation.number(part, places)[1:], f"{days} days"


def _warranted(
    key: str, value: float, doubt: float, notation: Notation, conventions: Conventions
) -> tuple[str, str]:
    """The value and its uncertainty, to the same place."""
    if not doubt <= _WIDEST.get(key, 180):
        return "—", "unbounded"
    doubt = max(doubt, _FINEST * (value if key == DISTANCE else 1))
    if key == DISTANCE:
        places = _places_for(min(doubt, value))
        found, error = (
            f"{notation.write(to_places(Fraction(each), places))} au" for each in (value, doubt)
        )
    elif key == TIME:
        found, error = _time(value, doubt, notation, conventions)
    else:
        found, error = _angle(value, doubt, notation)
    return found, f"± {error}"


def _in_full(key: str, value: float, notation: Notation) -> str:
    if key == DISTANCE:
        return f"{notation.write(to_significant(Fraction(value), 8))} au"
    figure = notation.write(to_places(Fraction(value), 6))
    return f"JD {figure}" if key == TIME else f"{figure}°"


def elements_listing(solution: OrbitSolution, notation: Notation) -> Listing:
    """Of a fitted orbit."""
    assert solution.uncertainty
    doubts, conventions = asdict(solution.uncertainty), solution.sightings.conventions
    rows = [
        (
            ELEMENT_NAMES[key] + " (open)" * (key in solution.undetermined),
            *_warranted(key, value, doubts[key], notation, conventions),
            _in_full(key, value, notation),
        )
        for key, value in element_values(solution.trajectory).items()
    ]
    heads = ("Element", "Found", "Uncertainty", "For computing")
    return Listing(heads, rows, unbroken=(0, 1, 2), group=len(rows))


def seconds_of_arc(size: float, notation: Notation) -> str:
    """An rms or a miss."""
    return notation.write(to_places(Fraction(size), 2 if size < 1 else int(size < 100))) + "″"


def orbits_listing(
    orbits: Sequence[tuple[str, Trajectory, float]], conventions: Conventions, notation: Notation
) -> Listing:
    """Orbits side by side, each with its name and its rms, on the equinox of the first."""
    rows = []
    for name, trajectory, rms in orbits:
        distance, moment, *angles, _ = element_values(
            trajectory, orbits[0][1].equinox_year
        ).values()
        rows.append(
            (
                name,
                notation.write(to_significant(Fraction(distance), 4)),
                date_to_the_minute(moment, conventions),
                *(notation.write(in_one_turn(Figure(0, 0, MINUTES), each)) for each in angles),
                seconds_of_arc(rms, notation),
            )
        )
    heads = ("Orbit", "Dist., au", "Perihelion", "Node", "Inclin.", "To perih.", "Rms")
    return Listing(heads, rows, unbroken=(0, 2))
