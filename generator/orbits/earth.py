"""The Earth's place, from ERFA, for turning heliocentric places into geocentric ones."""

from typing import TypeVar

import erfa
import numpy as np

from ..numerics.reals import DoubleArray

J2000 = 2451545
DAYS_PER_YEAR = 365.25
RELIABLE_YEARS = (1000, 3000)
"""ERFA's notes to epv00 put its error at about 700 km, or 1″, at these ends. Those to ltecm
allow precession a few seconds of arc more, for an equinox in historical time."""

_Dates = TypeVar("_Dates", float, DoubleArray)


def julian_epoch(julian_date: _Dates) -> _Dates:
    return 2000 + (julian_date - J2000) / DAYS_PER_YEAR


def earth_position(moments: DoubleArray) -> DoubleArray:
    """From the Sun, in au, on the axes of the ICRS."""
    # The bare ufunc, because the wrapper warns of every date before 1900.
    return np.asarray(erfa.ufunc.epv00(moments, 0.0)[0]["p"])
