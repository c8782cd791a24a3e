"""The three figures of a comet, sized for the page. Import this only in `pages`: it loads fonts.

Each gives a `Plate`, with its caption, which a template sets by::

    {% import "parts/drawing.html" as drawing %}
    {{ drawing.plate(figure) }}

`Apparition` says how to show an ephemeris, observations, or several orbits. ``in_prose`` is for a
chapter of the book, whose lines are shorter.
"""

from ...orbits.solving.solution import OrbitSolution
from ...render.appearance import Appearance
from ...render.graphics.sky.apparition import Apparition as Apparition
from ...render.graphics.sky.plate import Plate
from ...render.graphics.sky.residuals import residuals_plate
from ...render.graphics.sky.space import space_plate
from ...render.graphics.sky.track import track_plate


def _room(look: Appearance, in_prose: bool, height_share: float) -> tuple[complex, float]:
    """The greatest width and height, and the size of the letters, in pixels."""
    page = look.page
    width = page.prose_width_px if in_prose else page.text_width_px
    return complex(int(width), int(height_share * page.text_height_px)), 0.92 * page.prose_pt


def track_figure(apparition: Apparition, look: Appearance, in_prose: bool = False) -> Plate:
    """The track across the sky, with its dates and any observations."""
    return track_plate(apparition, *_room(look, in_prose, 0.42))


def space_figure(apparition: Apparition, look: Appearance, in_prose: bool = False) -> Plate:
    """The orbit beside the Earth's."""
    return space_plate(apparition, *_room(look, in_prose, 0.42))


def residuals_figure(solution: OrbitSolution, look: Appearance, in_prose: bool = False) -> Plate:
    """Both residuals of every row, against time."""
    return residuals_plate(solution, *_room(look, in_prose, 0.27), look.notation)
