"""Class sheets, read back from their pages and solved by other means."""

import math
import re

import numpy as np
import pytest
from scipy.optimize import brentq

import euler_tables as et
from reference_orbits import COMETS, EULER_K, anomaly_after
from web_pages import body_of, plain, rows_of, table_after, value_of

PROBLEMS = [1, 2, 3, 4, 5, 6, "olbers"]
COMET = COMETS["1742"]


class Sheet:
    def __init__(self, problem, count, seed=1):
        comet = "1742" if problem in (1, 3, 5) else "1680"
        et.write_handout(
            "h.html", comet, problem=problem, exercises=count, seed=seed, style="modern"
        )
        self.front, _, self.back = body_of("h.html").partition('class="key"')
        questions = self.front.partition("grouped questions")[2].partition("</table>")[0]
        self.givens = [
            [figures for row in rows_of(body) if (figures := self._figures(row[1:]))]
            for body in questions.split("<tbody>")[1:]
        ]
        (_, *self.symbols), *answers = rows_of(self.back)
        self.key, self.true = ([self._figures(row[1:]) for row in answers[i::2]] for i in (0, 1))
        self.is_angle = ["°" in cell for cell in answers[0][1:]]

    @staticmethod
    def _figures(cells):
        return [value_of(cell) for cell in cells if re.search(r"\d", cell)]

    def shares_of_tolerance(self, found, true):
        asked = plain(self.front).partition("Find ")[2]
        for symbol, is_angle, a, b in zip(self.symbols, self.is_angle, found, true, strict=True):
            size, unit = re.search(rf" {symbol}[ ,].*?within ([\d.]+)(′|%| day)", asked).groups()
            assert is_angle == (unit == "′")
            gaps = {"′": 60 * ((a - b + 180) % 360 - 180), "%": 100 * (a / b - 1), " day": a - b}
            yield abs(gaps[unit]) / float(size)


def area(degrees):
    t = math.tan(math.radians(degrees / 2))
    return t + t**3 / 3


def unit_vector(longitude, latitude):
    f, g = np.radians([longitude, latitude])
    return np.array([np.cos(g) * np.cos(f), np.cos(g) * np.sin(f), np.sin(g)])


def plane(first, last):
    """Node and inclination, and the arc from the node to any vector."""
    pole = np.cross(first, last) / np.linalg.norm(np.cross(first, last))
    node = np.cross([0, 0, 1], pole)

    def arc(vector):
        return math.degrees(math.atan2(np.cross(node, vector) @ pole, node @ vector))

    return math.degrees(math.atan2(node[1], node[0])), math.degrees(math.acos(pole[2])), arc


def parabola(days, angles):
    def swept(start, place):
        return area(start + (angles[place] - angles[0]) % 360) - area(start)

    start = brentq(lambda v: swept(v, 1) / swept(v, 2) - days[1] / days[2], -170, 60)
    daily = swept(start, 2) / days[2]
    return angles[0] - start, 10_000 * (EULER_K / daily) ** (2 / 3), -area(start) / daily


def by_olbers(rows):
    """In vectors: the middle place and the Sun span a plane, which cuts the chord as the times."""
    days, sights = [row[0] for row in rows], [unit_vector(*row[1:3]) for row in rows]
    earths = [-row[4] * unit_vector(row[3], 0) for row in rows]
    pole = np.cross(sights[1], earths[1])
    ratio = -(days[2] - days[1]) * (sights[0] @ pole) / ((days[1] - days[0]) * (sights[2] @ pole))

    def ends(distance):
        return earths[0] + distance * sights[0], earths[2] + ratio * distance * sights[2]

    def excess(distance):
        first, last = ends(distance)
        both, chord = np.linalg.norm(first) + np.linalg.norm(last), np.linalg.norm(last - first)
        return (
            (both + chord) ** 1.5 - (both - chord) ** 1.5 - 72**0.5 * EULER_K * (days[2] - days[0])
        )

    first, last = ends(brentq(excess, 0.001, 50))
    node, inclination, arc = plane(first, last)

    def least(vector, anomaly):
        return np.linalg.norm(vector) * math.cos(math.radians(anomaly / 2)) ** 2

    turn = (arc(last) - arc(first)) % 360
    start = brentq(lambda v: least(first, v) - least(last, v + turn), -179, 179 - turn)
    distance = least(first, start)
    day = days[0] - area(start) * distance**1.5 / EULER_K
    return node, inclination, arc(first) - start, distance, day


def solved(problem, rows):
    if problem == "olbers":
        return by_olbers(rows)
    if problem == 2:
        return parabola(*zip(*rows, strict=True))
    if problem in (4, 6):
        vectors = [unit_vector(*row[-2:]) for row in rows]
        *angles, arc = plane(vectors[0], vectors[-1])
        if problem == 4:
            return angles
        return *angles, *parabola([row[0] for row in rows], list(map(arc, vectors)))
    *start, days = rows[0]
    days += sum(map(area, start)) * COMET.distance**1.5 / EULER_K
    anomaly = float(anomaly_after(days, COMET.distance))
    radius, (longitude, latitude) = (
        10_000 * COMET.radius(anomaly),
        COMET.longitude_and_latitude(anomaly),
    )
    curtate = radius * math.cos(math.radians(latitude))
    return {1: (anomaly, radius), 3: (longitude, latitude, curtate), 5: (anomaly,)}[problem]


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_stated_tolerance_holds_for_the_printed_givens(problem):
    seeds, count = (2, 3) if problem == "olbers" else (3, 20)
    for seed in range(seeds):
        sheet = Sheet(problem, count, seed)
        assert len(sheet.givens) == count
        for givens, key, true in zip(sheet.givens, sheet.key, sheet.true, strict=True):
            exact = solved(problem, givens)
            assert max(sheet.shares_of_tolerance(key, exact)) < 0.7
            assert max(sheet.shares_of_tolerance(true, exact)) < 0.6
            assert max(sheet.shares_of_tolerance(key, true)) < 0.6


@pytest.mark.parametrize("problem", [2, 4, 6, "olbers"])
def test_each_exercise_has_its_own_orbit_and_the_sheet_names_no_comet(problem):
    sheet = Sheet(problem, 3)
    assert all(len(set(column)) == 3 for column in zip(*sheet.true, strict=True))
    assert "1680" not in plain(sheet.front)


def test_a_comet_that_is_not_used_is_not_passed_over_in_silence():
    with pytest.warns(et.EulerTablesWarning, match="invented orbit"):
        et.write_handout("h.html", "1742", problem=4, exercises=1)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_seed_settles_the_givens_and_nothing_else_on_the_sheet(problem):
    first, again, other = (Sheet(problem, 1, seed) for seed in (1, 1, 2))
    assert first.givens == again.givens != other.givens
    rest, others_rest = (
        re.sub(r"(?s)grouped questions.*?</table>", "", each.front) for each in (first, other)
    )
    assert rest == others_rest  # so neither figure nor tables can point to an answer
    assert first.front.count('class="blank"') == 1 + len(first.symbols)


def test_the_key_is_what_the_printed_rows_yield():
    sheet = Sheet(1, 20)
    distance, daily = (value_of(row[1]) for row in table_after(sheet.front, 'class="givens"'))
    areas, tangents = (
        np.array([list(map(value_of, row[:2])) for row in rows_of(table) if "°" in row[0]]).T
        for table in sheet.front.split('class="extract"')[1:]
    )
    for [[days]], (anomaly, radius) in zip(sheet.givens, sheet.key, strict=True):
        size = np.interp(abs(daily * days), areas[1], areas[0], math.nan, math.nan)
        assert 60 * anomaly == pytest.approx(60 * math.copysign(size, days), abs=0.07)
        t = np.interp(abs(anomaly) / 2, *tangents, math.nan, math.nan)
        assert radius == pytest.approx(distance * (1 + t * t), rel=6e-5)


def test_the_keys_trials_are_real():
    sheet = Sheet(2, 1)
    angles = [direction for _, direction in sheet.givens[0]]
    trials = re.findall(r"R ?\(([\d.]+)\) = (\d\.\d+)", plain(sheet.back))
    assert len(trials) >= 4
    for t, ratio in trials:
        start = -2 * math.degrees(math.atan(float(t)))
        _, middle, last = (area(start + (each - angles[0]) % 360) - area(start) for each in angles)
        assert float(ratio) == pytest.approx(middle / last, abs=4e-5)
