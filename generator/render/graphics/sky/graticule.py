"""The meridians and parallels of a chart, numbered round its border."""

import math
from collections.abc import Callable
from fractions import Fraction

import numpy as np

from ....notation.figures import shortest_angle
from ....notation.writing import MODERN, TIME_MARKS
from ....numerics.reals import DoubleArray
from ..drawing import Points
from .apparition import Apparition
from .plate import Box, Engraver
from .projection import SkyMap

BORDER = 3
_SIXTIETHS = [Fraction(n, unit) for unit in (3600, 60) for n in (1, 2, 5, 10, 20, 30)]
_DEGREE_STEPS = [*_SIXTIETHS, *map(Fraction, (1, 2, 5, 10, 15, 30))]
_HOUR_STEPS = [15 * step for step in (*_SIXTIETHS, Fraction(1), Fraction(2))]
_SPACING_LETTERS = 4.4
_SAMPLES = 121
_LEFT, _RIGHT, _ABOVE, _BELOW = -1 + 0j, 1 + 0j, -1j, 1j


def _around_in_words(degrees: Fraction, apparition: Apparition) -> str:
    degrees %= 360
    if apparition.in_hours and apparition.frame == "equator":
        return MODERN.write(shortest_angle(degrees / 15)).translate(TIME_MARKS)
    if apparition.in_signs and apparition.frame == "ecliptic":
        return MODERN.in_zodiac(shortest_angle(degrees)).removesuffix(" 0°")
    return MODERN.write(shortest_angle(degrees))


def _multiples(step: Fraction, low: float, high: float) -> list[Fraction]:
    return [n * step for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def _bounds(sky: SkyMap, frame: Box) -> tuple[float, float, float, float]:
    """West, east, south and north: a little more than the frame holds."""
    outer = frame.grown(6)
    across, down = (
        np.linspace(outer.left, outer.right, 41),
        np.linspace(outer.top, outer.bottom, 41),
    )
    arounds, ups = sky.angles((across + 1j * down[:, None]).ravel()).T
    if not sky.is_square:
        arounds = sky.around + (arounds - sky.around + 180) % 360 - 180
    south, north = frame.excess(sky.points(np.array([(0, -90), (0, 90)]))) < 0
    west, east = sky.around - 179.999, sky.around + 179.999
    if sky.is_square or not (south or north):
        west, east = max(west, arounds.min()), min(east, arounds.max())
    return west, east, -90 if south else ups.min(), 90 if north else ups.max()


def draw_graticule(engraver: Engraver, sky: SkyMap, frame: Box, apparition: Apparition) -> None:
    west, east, south, north = _bounds(sky, frame)
    least = _SPACING_LETTERS * engraver.letter_size / sky.scale
    narrowing = 1 if sky.is_square else math.cos(math.radians((south + north) / 2))
    in_hours = apparition.in_hours and apparition.frame == "equator"
    steps = _HOUR_STEPS if in_hours else _DEGREE_STEPS
    around_step = next((each for each in steps if each * narrowing >= least), steps[-1])
    up_step = next((each for each in _DEGREE_STEPS if each >= 0.8 * least), _DEGREE_STEPS[-1])

    def drawn(arounds: DoubleArray | float, ups: DoubleArray | float) -> list[Points]:
        line = np.stack(np.broadcast_arrays(arounds, ups), axis=-1)
        runs = [part for run in sky.runs(line) for part in frame.clipped(run)]
        engraver.line("faint", *runs)
        return runs

    meridians = {
        _around_in_words(each, apparition): drawn(float(each), np.linspace(south, north, _SAMPLES))
        for each in _multiples(around_step, west, east)
    }
    parallels = {
        MODERN.signed(shortest_angle(each)): drawn(np.linspace(west, east, _SAMPLES), float(each))
        for each in _multiples(up_step, south, north)
        if abs(each) < 90
    }
    engraver.line("plain", frame.outline())
    engraver.line("bold", frame.grown(BORDER).outline())
    for text, runs in parallels.items():
        if not _numbered(engraver, frame, text, runs, (_LEFT, _RIGHT)) and runs:
            _number_within(engraver, frame, text, runs)
    for text, runs in meridians.items():
        _numbered(engraver, frame, text, runs, (_BELOW, _ABOVE, _RIGHT, _LEFT))


def _numbered(
    engraver: Engraver, frame: Box, text: str, runs: list[Points], sides: tuple[complex, ...]
) -> bool:
    """Outside the border, on the first of these sides that the line meets and that has room."""
    distances: dict[complex, Callable[[complex], float]] = {
        _LEFT: lambda end: end.real - frame.left,
        _RIGHT: lambda end: end.real - frame.right,
        _ABOVE: lambda end: end.imag - frame.top,
        _BELOW: lambda end: end.imag - frame.bottom,
    }
    return any(
        engraver.write(end + BORDER * side, text, side)
        for side in sides
        for run in runs
        for end in (complex(run[0]), complex(run[-1]))
        if abs(distances[side](end)) < 1
    )


def _number_within(engraver: Engraver, frame: Box, text: str, runs: list[Points]) -> None:
    """For a parallel that circles the pole, and meets neither side."""
    points = np.concatenate(runs)
    points = points[frame.excess(points) < -2 * engraver.letter_size]
    if len(points):
        engraver.label(complex(points[points.real.argmin()]), text, frame)
