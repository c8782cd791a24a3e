"""How an ephemeris was reckoned, in words."""

from collections.abc import Iterator

import numpy as np

from ...errors import parameter, warn
from ...notation.figures import shortest
from ...notation.writing import Notation
from ...orbits.comets.comet import equinox_name, equinox_of
from ...orbits.comets.ephemeris import Ephemeris
from ...orbits.earth import julian_epoch
from ...orbits.sky.conventions import Site
from ..comet_words import CLOCK_NAMES, delta_t_in_words, reckoning, site_in_words

_NEAR_YEARS = 10
"""In which the equinox moves by 8′."""


def equinox_of_places(ephemeris: Ephemeris) -> str:
    equinox = ephemeris.places.outlook.equinox
    if equinox is None:
        return equinox_of(ephemeris.comet)
    return equinox if equinox == "date" else equinox_name(equinox)


def site_for_programs(site: Site | None) -> str:
    """As `site` reads it, and with no sign that a spreadsheet might take for a formula."""
    if site is None:
        return "geocentre"
    angles = (site.longitude_deg, "EW"), (site.latitude_deg, "NS")
    return site.name or " ".join(f"{abs(angle):.6f}°{sides[angle < 0]}" for angle, sides in angles)


def note_on(ephemeris: Ephemeris, notation: Notation, zodiac: bool, shows_working: bool) -> str:
    places, sentences = ephemeris.places, ["Days are counted from perihelion."]
    if ephemeris.dates:
        sentences += _on_dates(ephemeris, notation)
    if places.helio_lon_deg is not None:
        sentences += _on_the_equinox(ephemeris, zodiac, shows_working)
    if places.geo_lon_deg is not None:
        site = places.outlook.site
        origin = site_in_words(site, notation) if site else "the Earth’s centre"
        light = (
            "with light time, but without aberration"
            if places.outlook.light_time
            else "and are geometric: without light time or aberration"
        )
        sentences += [
            f"Geocentric places are seen from {origin}, {light}.",
            "The elongation is the arc from the Sun, to its east or west.",
        ]
    if ephemeris.by_days is not None:
        days = notation.write(shortest(ephemeris.by_days, 6))
        sentences.append(
            f"The series advances the anomaly by κ = {days} in days; its terms are in radians."
        )
    return " ".join(sentences)


def _on_dates(ephemeris: Ephemeris, notation: Notation) -> Iterator[str]:
    calendars = dict.fromkeys(calendar.title() for _, calendar in ephemeris.dates)
    switch = " (Gregorian from 1582 Oct. 15)" * (len(calendars) > 1)
    first, start = min(calendars, key=len), reckoning(ephemeris.from_noon)
    yield f"Dates are {first}{switch}, with hours from {start}."
    if clock := ephemeris.places.outlook.clock:
        delta_t = delta_t_in_words([moment for moment, _ in ephemeris.dates], notation)
        yield f"The clock keeps {CLOCK_NAMES[clock]}."
        yield f"The perihelion is in uniform time, and ΔT is {delta_t}."
    else:
        yield "The clock is that of the elements, without ΔT."


def _on_the_equinox(ephemeris: Ephemeris, zodiac: bool, shows_working: bool) -> Iterator[str]:
    asked, name = ephemeris.places.outlook.equinox, equinox_of_places(ephemeris)
    if asked is None:
        yield f"The equinox is {name}."
    else:
        yield f"The places have the mean equinox of {'each date' if asked == 'date' else name}."
        if shows_working:
            yield "The working keeps that of the elements."
    year = ephemeris.comet.equinox_year if asked is None else asked
    if zodiac and ephemeris.dates and isinstance(year, float):
        years = julian_epoch(np.array(ephemeris.moments(), float))
        if abs(years - year).max() > _NEAR_YEARS:
            yield "The signs are counted from it, and so are not those of the comet’s own day."
            warn(
                f"the signs of the zodiac are those of {name}, not of the comet's own day; "
                f"for those, give {parameter('equinox', 'date')}",
                is_routine=True,
            )
