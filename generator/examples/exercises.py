"""A class sheet: exercises drawn by a seed, the tables that solve them, and their key."""

import random
from dataclasses import dataclass
from fractions import Fraction

from ..comets.comet import Comet
from ..errors import within
from ..notation.writing import Notation
from ..tables.arguments import choose_arguments
from ..tables.forms import FORMS
from ..tables.table import Table, compute_table
from .desk import Desk
from .problems import USUAL_ANOMALIES, days_to_reach, work_problem
from .steps import Working
from .time_to_place import find_daily_area

MAX_EXERCISES = 20
_FIRST_ROW, _LAST_ROW = 60, 119


@dataclass(frozen=True)
class Exercises:
    workings: tuple[Working, ...]
    daily_area: str
    """N, which the sheet states where the problem starts from a known orbit."""
    tables: tuple[Table, ...]


def draw_exercises(
    notation: Notation, problem: int, comet: Comet, count: int, seed: int
) -> Exercises:
    within("--exercises", count, 1, MAX_EXERCISES)
    places = len(USUAL_ANOMALIES[within("--problem", problem, 1, 6)])
    chance, desk = random.Random(seed), Desk(notation)
    # Problems 2 and 6 start well before perihelion, as Euler's first value of t requires.
    degrees = range(_FIRST_ROW + 1 if places == 1 else 85, _LAST_ROW - 1)
    workings = []
    for degree in chance.sample(degrees, count):
        sign = chance.choice((-1, 1)) if problem in (1, 3) else 1 if problem == 5 else -1
        anomalies = [sign * (degree + Fraction(chance.randrange(100), 100))]
        for _ in range(places - 1):
            anomalies.append(anomalies[-1] + chance.randrange(18, 30) * (4 - places))
        days = [days_to_reach(comet, anomaly, 3) for anomaly in anomalies]
        workings.append(work_problem(desk, problem, comet, days))
    euler, trig = FORMS["euler"], FORMS["trig"]
    tables = [compute_table(trig, choose_arguments(trig, stop=89), ("sin", "tan"))]
    if problem != 4:
        tables.insert(
            0, compute_table(euler, choose_arguments(euler, _FIRST_ROW, _LAST_ROW), ("value",))
        )
    return Exercises(tuple(workings), desk.number(find_daily_area(desk, comet)[1]), tuple(tables))
