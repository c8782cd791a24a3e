"""Handouts on Olbers's method: one worked example, or exercises with their key."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from ..notation.dates import write_date_in_words
from ..notation.figures import to_longitude, to_places, to_seconds, to_significant
from ..notation.writing import Notation
from ..orbits.comets.comet import Comet
from ..orbits.sky.trajectory import Trajectory
from ..procedures.calculator import PLACES
from ..procedures.olbers.figure import olbers_sketch
from ..procedures.olbers.reduction import DAY_PLACES
from ..procedures.olbers.working import OlbersWorking
from ..procedures.time_to_place import constant_of
from ..render.appearance import Appearance
from ..render.model import Document, Listing, Pages
from .handouts import lined_up
from .olbers import OlbersSection


@dataclass(frozen=True)
class OlbersHandout(Document):
    section: OlbersSection
    source: str
    """Sentences for the foot of the page."""
    title: str
    author: str

    def pages(self, look: Appearance, paged: bool) -> Pages:
        context = {"section": self.section, "source": self.source}
        return Pages("olbers.html", self.title, context, self.author)


@dataclass(frozen=True)
class OlbersExercises(Document):
    comet: Comet
    workings: Sequence[OlbersWorking]
    title: str
    author: str

    def _origin_jd(self) -> Fraction:
        """One day 0 for all, so that the class can compare its answers."""
        return min(working.reduction.origin_jd for working in self.workings)

    def _questions(self, notation: Notation) -> Listing:
        rows, origin_jd = [], self._origin_jd()
        for number, working in enumerate(self.workings, 1):
            for index, sight in enumerate(working.reduction.sights):
                figures = (
                    to_places(working.reduction.origin_jd + sight.day - origin_jd, DAY_PLACES),
                    to_longitude(sight.longitude),
                    to_seconds(sight.latitude),
                    to_longitude(sight.sun_longitude),
                    to_places(sight.sun_distance, PLACES),
                )
                rows.append(("" if index else f"{number}.", *map(notation.write, figures)))
        return lined_up(["No.", "$θ$", "$λ$", "$β$", "$L$", "$R$"], rows, 3)

    def _keys(self, notation: Notation) -> list[Listing]:
        sizes, angles, origin_jd = [], [], self._origin_jd()
        for number, working in enumerate(self.workings, 1):
            found = working.elements
            assert found and working.ratio and working.distance
            day = to_places(working.reduction.origin_jd + found.day - origin_jd, 3)
            numbers = (to_places(each, 5) for each in (working.ratio, working.distance))
            figures = (*numbers, to_significant(found.distance, 5), day)
            sizes.append((f"{number}.", *map(notation.write, figures)))
            turns = map(to_longitude, (found.node, found.inclination, found.argument))
            angles.append((f"{number}.", *map(notation.write, turns)))
        true = Trajectory.of_comet(self.comet)
        distance = to_significant(self.comet.perihelion_distance_au, 5)
        day = to_places(Fraction(true.perihelion_jd) - origin_jd, 3)
        sizes.append(("true", "", "", notation.write(distance), notation.write(day)))
        true_angles = (to_longitude(Fraction(each)) for each in true.orientation())
        angles.append(("true", *map(notation.write, true_angles)))
        return [
            lined_up(["No.", "$M$", "$ρ$", "$q$", "$T$"], sizes, len(self.workings)),
            lined_up(["No.", "☊", "$i$", "$ω$"], angles, len(self.workings)),
        ]

    def pages(self, look: Appearance, paged: bool) -> Pages:
        notation, first = look.notation, self.workings[0]
        conventions = first.three.conventions
        opening = write_date_in_words(
            self._origin_jd(),
            conventions.calendar,
            from_noon=conventions.from_noon,
            with_hour=False,
        )
        context = {
            "sketch": olbers_sketch(),
            "day_0": f"{opening} ({conventions.calendar.title()})",
            "constant": to_places(constant_of(self.comet.constant), 9),
            "questions": self._questions(notation),
            "keys": self._keys(notation),
        }
        return Pages("olbers-exercises.html", self.title, context, self.author)
