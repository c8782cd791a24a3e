"""Whether a parabola accounts for the observations at all."""

import numpy as np

from .improvement import FittedOrbit
from .scatter import ErrorScale

_TIMES_THE_USUAL = 15
_TIMES_THE_ROUNDING = 3
_LEAST_POOR_ARCSEC = 200
_WAVE_DEVIATIONS = 3


def is_poor(fit: FittedOrbit, scale: ErrorScale) -> bool:
    """The misses are far beyond both the digits and what observers of the time could do."""
    limits = _TIMES_THE_USUAL * scale.period_arcsec, _TIMES_THE_ROUNDING * scale.rounding_arcsec
    return scale.scatter(fit) > max(*limits, _LEAST_POOR_ARCSEC)


def runs_in_waves(fit: FittedOrbit, scale: ErrorScale) -> bool:
    """Each miss is like the next in time, as errors of observation are not."""
    misses = fit.misses[fit.kept[np.argsort(fit.rays.days[fit.kept], kind="stable")]]
    if scale.is_assumed(fit):
        return False
    likeness = (misses[1:] * misses[:-1]).sum() / fit.squares
    # A fit takes the slowest waves out, so that chance alone leaves a likeness below zero.
    expected = -2.5 / len(misses)
    return bool((likeness - expected) * misses.size**0.5 > _WAVE_DEVIATIONS)
