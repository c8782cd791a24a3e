"""The least-squares orbit of every row, even of those that the others reject."""

from dataclasses import replace

import numpy as np

from .bundles import Bundle
from .improvement import improved
from .residuals import rays_of, residuals_of
from .scatter import ErrorScale
from .solution import OrbitSolution
from .uncertainties import uncertainty_of


def with_no_row_left_out(solution: OrbitSolution) -> OrbitSolution:
    if not solution.outliers:
        return solution
    sightings, orbit = solution.sightings, solution.trajectory
    rays, scale = rays_of(sightings), ErrorScale.of(sightings)
    start = Bundle(
        np.array([orbit.perihelion_distance_au]),
        np.array([orbit.perihelion_jd - rays.origin_jd]),
        orbit.towards_perihelion[None],
        orbit.motion_at_perihelion[None],
        orbit.constant,
    )
    fit = improved(start, rays, np.arange(len(rays)))
    return replace(
        residuals_of(sightings, fit.orbit.trajectories(rays.origin_jd)[0]),
        uncertainty=uncertainty_of(fit, scale),
        scatter_arcsec=scale.scatter(fit),
    )
