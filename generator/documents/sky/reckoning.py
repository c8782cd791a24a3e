"""The conventions by which observations were reduced, in words."""

from fractions import Fraction

import numpy as np

from ...notation.figures import MINUTES, Figure, shortest
from ...notation.writing import Notation
from ...orbits.sky.clocks import DELTA_T_SOURCE, delta_t_seconds
from ...orbits.sky.conventions import Site
from ...orbits.sky.sightings import Sightings
from ..comet_words import reckoning

CAUTION = (
    "A wrong convention can hide in a good fit: an error of twelve hours, or the wrong calendar, "
    "may change the orbit and hardly change the residuals. Compare these with the source."
)
_CLOCKS = {
    "mean": "local mean time",
    "apparent": "apparent time, as by a sundial",
    "ut": "Greenwich mean time",
}


def equinox_name(year: float) -> str:
    """As `equinox` reads it."""
    return "J2000" if year == 2000 else f"{year:.2f}"


def delta_t_span(sightings: Sightings) -> tuple[float, float]:
    """In seconds, at the first observation and the last."""
    times = [row.clock_time for row in sightings.rows]
    first, last = delta_t_seconds(np.array([min(times), max(times)], float)).tolist()
    return first, last


def _site(site: Site | None, notation: Notation) -> str:
    if site is None:
        return "the Earth’s centre, with the clocks of Greenwich"
    east = (site.longitude_deg + 180) % 360 - 180
    place = ", ".join(
        f"{notation.write(Figure(0, 0, MINUTES).like(Fraction(abs(angle))))} {sides[angle < 0]}"
        for angle, sides in ((east, ("east", "west")), (site.latitude_deg, ("north", "south")))
    )
    return f"{site.name} ({place})" if site.name else place


def conventions_used(sightings: Sightings, notation: Notation) -> list[tuple[str, str]]:
    """Each with its name. Those that nobody stated are marked."""
    conventions = sightings.conventions
    year = conventions.equinox_year
    stated = {
        "calendar": ("calendar", conventions.calendar.title()),
        "from_noon": ("hours from", reckoning(conventions.from_noon)),
        "clock": ("clock", _CLOCKS[conventions.clock]),
        "site": ("site", _site(conventions.site, notation)),
        "equinox_year": (
            "equinox of places",
            "mean, of "
            + ("each date" if year is None else notation.write(shortest(Fraction(year), 6))),
        ),
    }
    seconds = dict.fromkeys(notation.number(round(each), 0) for each in delta_t_span(sightings))
    return [
        *(
            (name, words + " (assumed)" * (field in conventions.assumed))
            for field, (name, words) in stated.items()
        ),
        ("light time", "allowed for"),
        ("parallax", "allowed for" if conventions.site else "none, for want of a site"),
        ("aberration, nutation", "none, as for places measured from stars"),
        ("ΔT", f"{' to '.join(seconds)} sec., by {DELTA_T_SOURCE}"),
    ]
