"""Which rows an orbit keeps.

It is first fitted to those that it suits best, and then takes back all that it can. Throwing out
the worst row of a fit to all would let two slips hide each other.
"""

import numpy as np

from ..sky.trajectory import lengths
from .bundles import Bundle
from .improvement import FittedOrbit, improved
from .rays import Indices, Rays
from .scatter import ErrorScale

_MOST_TRIED_SINGLY = 6
_COST_OF_A_SLIP = 5.5
"""−ln of its chance: one row in thirty, of any size over three or four powers of ten."""


def trusted_count(rows: int) -> int:
    """So many are taken to be sound: about three in four, and of four rows, all."""
    return rows - (rows - 1) // 4


def _best_suited(orbit: Bundle, rays: Rays) -> Indices:
    order = np.argsort(lengths(orbit.misses(rays)[0]))
    return np.sort(order[: trusted_count(len(rays))])


def fitted_to_the_best(orbit: Bundle, rays: Rays) -> FittedOrbit:
    fit = improved(orbit, rays, _best_suited(orbit, rays), patience=25)
    if not np.array_equal(kept := _best_suited(fit.orbit, rays), fit.kept):
        return improved(fit.orbit, rays, kept, patience=25)
    return fit


def with_all_that_fit(fit: FittedOrbit, scale: ErrorScale) -> FittedOrbit:
    while len(rest := fit.left_out):
        added, bound = fit.added_squares(fit.rays[rest]), scale.rejection(fit)
        # Where the orbit is loose the estimate may fail either way, so each claim is put to trial.
        groups = [rest[added < bound]] if (added < bound).sum() > 1 else []
        groups += [rest[[index]] for index in np.argsort(added)[:_MOST_TRIED_SINGLY]]
        trials = (improved(fit.orbit, fit.rays, np.union1d(fit.kept, rows)) for rows in groups)
        for trial in trials:
            if _holds_together(trial, fit, bound):
                fit = trial
                break
        else:
            break
    return fit


def _holds_together(trial: FittedOrbit, fit: FittedOrbit, bound: float) -> bool:
    new = np.setdiff1d(trial.kept, fit.kept)
    is_each_near = (trial.misses[new] ** 2).sum(axis=-1).max() < bound
    return bool(is_each_near and trial.squares - fit.squares < bound * len(new))


def implausibility(fit: FittedOrbit, scale: ErrorScale) -> float:
    """−ln of the likelihood, by which fits that keep different rows can be compared."""
    scatter = scale.scatter(fit)
    slips = np.maximum(lengths(fit.misses[fit.left_out]), 3 * scatter)
    sound = fit.freedom * np.log(scatter) + fit.squares / (2 * scatter**2)
    return float(sound + (2 * np.log(slips) + _COST_OF_A_SLIP).sum())
