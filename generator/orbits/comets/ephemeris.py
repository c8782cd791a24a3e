"""A comet's places at chosen times, with the series from each where an advance is asked for."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from ...errors import EulerTablesError, parameter
from ...numerics.arithmetic import precise
from ...numerics.reals import DoubleArray, PreciseNumber
from .advancing import Advance, advance_from, warn_of_divergence
from .comet import Comet, calendar_of
from .places import PlaceValues

_MOST_ADVANCES = 1000
_MS_PER_DAY = 86_400_000


@dataclass(frozen=True)
class Ephemeris:
    comet: Comet
    days: Sequence[Fraction]
    places: PlaceValues[DoubleArray]
    """With an item for each of the days."""
    from_noon: bool
    by_days: Fraction | None
    advances: Sequence[Advance[float]]

    def columns(self, *names: str) -> dict[str, list[Any]]:
        """Those of the places' attributes that the elements determine. No number is −0."""
        found = {name: getattr(self.places, name) for name in names}
        return {
            name: (values + 0.0 if values.dtype == float else values).tolist()
            for name, values in found.items()
            if values is not None
        }

    def moments(self) -> list[Fraction]:
        """The Julian date of each place, in uniform time; none without a time of perihelion."""
        perihelion = self.comet.perihelion_jd
        return [] if perihelion is None else [perihelion + day for day in self.days]

    @cached_property
    def dates(self) -> list[tuple[Fraction, str]]:
        """Those moments by the clock, each with its calendar."""
        shown, outlook = self.moments(), self.places.outlook
        if outlook.clock:
            times = outlook.clock_times(np.array(shown, float)).tolist()
            # To the millisecond, or a midnight might fall before the reform of the calendar.
            shown = [Fraction(round(Fraction(time) * _MS_PER_DAY), _MS_PER_DAY) for time in times]
        return [(each, calendar_of(self.comet, each)) for each in shown]


def advances_from(
    comet: Comet, days: Sequence[Fraction], by_days: Fraction
) -> list[Advance[PreciseNumber]]:
    if len(days) > _MOST_ADVANCES:
        raise EulerTablesError(f"{parameter('by_days')} takes {_MOST_ADVANCES:,} places at most")
    advances = [advance_from(precise(), comet, day, by_days) for day in days]
    if advances:
        pairs = zip(advances, days, strict=True)
        warn_of_divergence(*min(pairs, key=lambda pair: pair[0].limit_days))
    return advances
