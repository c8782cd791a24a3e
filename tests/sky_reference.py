"""The sky by Skyfield and JPL's DE421, which share no code with ours. They cover 1900 to 2050."""

from functools import cache
from importlib.resources import files

import numpy as np
from skyfield.api import load, load_file, wgs84
from skyfield.keplerlib import propagate
from skyfield.vectorlib import VectorFunction

GAUSS_K = 0.01720209895
TIMES = load.timescale()


@cache
def planets():
    return load_file(str(files("skyfield_data") / "data" / "de421.bsp"))


def turned(axis, degrees):
    """The matrix that turns the axes about one of them."""
    cos, sin = np.cos(np.radians(degrees)), np.sin(np.radians(degrees))
    block = np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])
    return np.roll(block, axis, (0, 1))


def mean_axes(frame, julian_date):
    """From the ICRS to the mean equator or ecliptic of that date."""
    time = TIMES.tt_jd(julian_date)
    obliquity = np.degrees(time._mean_obliquity_radians) if frame == "ecliptic" else 0
    return turned(0, obliquity) @ time.precession_matrix()


class Parabola(VectorFunction):
    """From the Sun, with angles on the ecliptic and equinox of its perihelion."""

    center, target = 10, "comet"

    def __init__(self, distance, perihelion_jd, node, inclination, argument):
        plane = turned(2, argument) @ turned(0, inclination) @ turned(2, node)
        axes = plane @ mean_axes("ecliptic", perihelion_jd)
        self.start = distance * axes[0], GAUSS_K * np.sqrt(2 / distance) * axes[1], perihelion_jd

    def _at(self, time):
        position, velocity = propagate(*self.start, time.tt, GAUSS_K**2)
        return position, velocity, None, None


def astrometric(parabola, universal, site=None):
    """With light time, and without aberration. The site is a longitude and a latitude."""
    observer = planets()["earth"] + wgs84.latlon(site[1], site[0]) if site else planets()["earth"]
    times = TIMES.ut1_jd(np.asarray(universal, float))
    return observer.at(times).observe(planets()["sun"] + parabola)


def places(parabola, universal, frame, site=None, equinox_jd=None):
    """A pair of degrees for each time, on the mean equinox of its date unless one is given."""
    vectors = astrometric(parabola, universal, site).position.au.T
    x, y, z = np.array(
        [
            mean_axes(frame, equinox_jd or moment) @ vector
            for moment, vector in zip(universal, vectors, strict=True)
        ]
    ).T
    return np.degrees([np.arctan2(y, x) % (2 * np.pi), np.arctan2(z, np.hypot(x, y))]).T
