"""How well a fit fixes each element."""

from collections.abc import Sequence
from dataclasses import fields

import numpy as np
from scipy.special import ndtr, stdtrit

from ...numerics.reals import DoubleArray
from ..sky.trajectory import Trajectory, as_angles
from ..sky.viewpoints import axes_of
from .improvement import STEPS, FittedOrbit, derivatives
from .scatter import ErrorScale
from .solution import Uncertainty

_OPEN_SHARE, _OPEN_DAYS, _OPEN_DEG = 0.05, 5, 5
"""An element that is less sure than this is not determined."""
_HALF_TURN = 180


def _changes(orbits: Sequence[Trajectory], base: Trajectory) -> DoubleArray:
    """A row for each orbit: its elements less those of the base, in the order of `Uncertainty`."""
    year = base.equinox_year
    rows = np.array(
        [
            (
                each.perihelion_distance_au,
                each.perihelion_jd,
                *each.orientation(year),
                as_angles(axes_of("ecliptic", year) @ each.towards_perihelion)[0],
            )
            for each in (base, *orbits)
        ]
    )
    changes = rows[1:] - rows[0]
    changes[:, 2:] = (changes[:, 2:] + _HALF_TURN) % 360 - _HALF_TURN
    return np.asarray(changes)


def deviations(fit: FittedOrbit, scale: ErrorScale, count: float) -> float:
    """The error, in seconds, that is as rare as so many deviations of a known scatter."""
    widening = count if scale.is_assumed(fit) else stdtrit(fit.freedom, ndtr(count))
    return float(scale.scatter(fit) * widening)


def uncertainty_of(fit: FittedOrbit, scale: ErrorScale) -> Uncertainty:
    origin, near = fit.rays.origin_jd, fit.neighbourhood.orbits(STEPS)
    changes = _changes(near.trajectories(origin), fit.orbit.trajectories(origin)[0])
    changes[:, 1] = near.perihelion_days  # which has more digits than a Julian date
    errors = np.linalg.norm(derivatives(changes) @ fit.error_axes, axis=-1)
    errors *= deviations(fit, scale, 1)
    errors[2:] = np.minimum(errors[2:], _HALF_TURN)
    return Uncertainty(*errors.tolist())


def open_elements(
    best: Trajectory, uncertainty: Uncertainty, rivals: Sequence[Trajectory]
) -> tuple[str, ...]:
    """Those that are very uncertain, or in which a rival differs by as much."""
    names = [field.name for field in fields(uncertainty)]
    doubts = np.vstack([[getattr(uncertainty, name) for name in names], _changes(rivals, best)])
    limits = [_OPEN_SHARE * best.perihelion_distance_au, _OPEN_DAYS, *[_OPEN_DEG] * 4]
    is_open = abs(doubts).max(axis=0) > limits
    return tuple(name for name, each in zip(names, is_open, strict=True) if each)
