"""A class sheet on any of the problems."""

from dataclasses import dataclass
from itertools import islice
from random import Random

from ...errors import EulerTablesError, parameter, within
from ...orbits.comets.comet import Comet
from .exercise import Drawing, Exercise, Task
from .geocentric import draw_olbers
from .known_comet import draw_problem_1, draw_problem_3, draw_problem_5
from .unknown_orbits import draw_problem_2, draw_problem_4, draw_problem_6

MAX_EXERCISES = 20
_OF_THE_COMET = {1: draw_problem_1, 3: draw_problem_3, 5: draw_problem_5}


@dataclass(frozen=True)
class ClassSheet:
    problem: int | str
    task: Task
    exercises: tuple[Exercise, ...]

    @property
    def has_own_orbits(self) -> bool:
        return self.problem not in _OF_THE_COMET


def _drawing(problem: int | str, comet: Comet, chance: Random) -> Drawing:
    if isinstance(problem, str):
        return draw_olbers(chance, comet.constant)
    if problem in _OF_THE_COMET:
        return _OF_THE_COMET[problem](chance, comet)
    if problem == 4:
        return draw_problem_4(chance)
    return (draw_problem_2 if problem == 2 else draw_problem_6)(chance, comet.constant)


def draw_sheet(problem: int | str, comet: Comet, count: int, seed: int) -> ClassSheet:
    """``problem`` is the number of one of Euler's, or the name of Olbers's."""
    within("exercises", count, 1, MAX_EXERCISES)
    # With the problem in the seed, the key to one sheet does not answer another.
    task, drawn = _drawing(problem, comet, Random(f"{problem} {seed}"))
    fair = tuple(islice(filter(task.is_fair, drawn), count))
    if len(fair) < count:
        raise EulerTablesError(
            f"the sheet's tables solve only {len(fair)} of the exercises drawn closely enough; ask "
            f"for fewer {parameter('exercises')}, or take another {parameter('seed')}"
        )
    return ClassSheet(problem, task, fair)
