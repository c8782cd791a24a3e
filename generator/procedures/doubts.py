"""Whether the places of a worked example lead back to the comet that they were computed from."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

from ..errors import warn
from ..notation.figures import to_seconds, to_significant
from ..notation.writing import PLAIN, Notation
from ..numerics.arithmetic import signed_angle
from ..orbits.comets.comet import Comet, orientation_of
from .calculator import MINUTE, step
from .steps import Working
from .time_to_place import EARTH_DISTANCE

_NOTABLE_SHARE = Fraction(1, 1000)
_NOTABLE_TURN_DEG = 2 * MINUTE
_SHORT_ARC_DEG = 30


def _misses(
    notation: Notation, working: Working, comet: Comet, first_anomaly: Fraction
) -> list[str]:
    found = {result.name: result.value for result in working.results}
    angles = {"direction of $A$": -first_anomaly}
    if orientation := orientation_of(comet):
        angles.update(zip(("node $q$", "inclination $s$", "arc $A$"), orientation, strict=True))
    misses = []
    if distance := found.get("distance $a$"):
        share = abs(distance / EARTH_DISTANCE / comet.perihelion_distance_au - 1)
        if share > _NOTABLE_SHARE:
            misses.append(f"the distance $a$ by {notation.write(to_significant(100 * share, 2))}%")
    for name, true in angles.items():
        if (angle := found.get(name)) is not None and (
            turn := abs(signed_angle(angle - true))
        ) > _NOTABLE_TURN_DEG:
            misses.append(f"the {name} by {notation.write(to_seconds(turn))}")
    return misses


def with_doubts(
    notation: Notation, working: Working, comet: Comet, anomalies: Sequence[Fraction]
) -> Working:
    """With a closing remark, and a notice, if it misses the comet's own elements notably."""
    arc = anomalies[-1] - anomalies[0]

    def remark(writing: Notation) -> str:
        span = writing.write(to_seconds(arc))
        cause = (
            f"the arc of {span} is too short to fix the orbit well"
            if arc < _SHORT_ARC_DEG
            else f"these places, which span {span}, fix the orbit poorly"
        )
        misses = ", and ".join(_misses(writing, working, comet, anomalies[0]))
        return misses and (
            f"{cause}: from places rounded to the second, the working misses the elements that "
            f"they were computed from, in {misses}"
        )

    if not (text := remark(notation)):
        return working
    warn(remark(PLAIN).replace("$", ""))
    caution = step(
        f"Take care, for {text}. The exact solution below rests on the same rounded places.",
        head="scholion",
    )
    return replace(working, steps=(*working.steps, caution))
