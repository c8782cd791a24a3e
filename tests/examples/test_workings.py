import re
from fractions import Fraction

import pytest

import euler_tables as et
from euler_tables.examples.comet_1680 import work_comet_of_1680
from euler_tables.examples.desk import Desk
from euler_tables.examples.exercises import draw_exercises
from euler_tables.examples.failing_formulae import failing_formulae
from euler_tables.examples.problems import work_problem
from euler_tables.notation.angles import read_figure
from euler_tables.notation.writing import MODERN, PERIOD


def test_the_comet_of_1680_has_eulers_own_figures():
    lines = [
        line
        for step in work_comet_of_1680(Desk(PERIOD)).steps
        for column in step.columns
        for line in column
    ]
    agreed = {line.figure for line in lines if line.euler_has is None}
    assert agreed >= {
        "21613",
        "296,6044",
        "9,1802838",
        "0,9628561",
        "2,4114470",
        "(−1),0345825",
        "0,007344",
    }
    differing = {(line.figure, line.euler_has) for line in lines}
    assert differing >= {
        ("26,70456", "26,70458"),
        ("234,1491", "234,1492"),
        ("167° 57′ 41″", "167° 57′ 43″"),
    }


@pytest.mark.parametrize("comet", ["1680", "1742", "1744"])
@pytest.mark.parametrize("problem", range(1, 7))
def test_eulers_procedure_lands_near_the_exact_answer(comet, problem):
    results = work_problem(Desk(MODERN), problem, et.comet(comet)).results
    for result in (each for each in results if "proportion" not in each.name):
        by_hand, exact = (read_figure(text).value for text in (result.by_hand, result.exact))
        is_angle = "°" in result.exact
        assert abs(by_hand - exact) < (Fraction(15, 3600) if is_angle else abs(exact) / 10_000), (
            result
        )
        gap = read_figure(result.gap.removesuffix("″")).value
        assert abs(gap - (by_hand - exact) * (3600 if is_angle else 1)) <= Fraction(1, 10)


def test_wide_arcs_fall_back_on_trials():
    working = work_problem(Desk(MODERN), 2, et.comet("1744"), list(map(Fraction, (-60, 2, 70))))
    assert any("trials" in step.text for step in working.steps)
    assert float(working.results[1].by_hand) == pytest.approx(2222.09, abs=0.05)


def test_exercises_are_solved_by_the_sheets_own_table():
    sheet = draw_exercises(MODERN, 1, et.comet("1742"), 20, seed=3)
    daily, table = float(sheet.shared[-1].figure), sheet.tables[0]
    areas = [float(table.entries[0].figure(row).value) for row in range(len(table))]
    for (days,), working in zip(sheet.questions, sheet.workings, strict=True):
        swept = daily * float(re.sub("−", "", days.figure))
        row = max(row for row, area in enumerate(areas) if area <= swept)
        by_proportion = table.arguments.value(row) + (swept - areas[row]) / (
            areas[row + 1] - areas[row]
        )
        assert abs(by_proportion - abs(read_figure(working.results[1].exact).value)) < 1 / 60


def test_the_seed_settles_the_exercises():
    first, again, other = (
        draw_exercises(MODERN, 3, et.comet("1744"), 4, seed).questions for seed in (1, 1, 2)
    )
    assert first == again != other


def test_each_failing_formula_fails_and_its_mending_helps():
    cases = failing_formulae()
    assert len(cases) == 5
    for case in cases:
        assert abs(case.as_given.value - case.true.value) > 5 * abs(
            case.mended.value - case.true.value
        )
    assert [round(float(case.as_given.value), 1) for case in cases[3:]] == [-1.0, 0.7]  # −t and ⅔t


@pytest.mark.parametrize(("days", "seconds"), [("0", 0), ("0.7", 3512.5)])
def test_the_first_degree_of_the_table(days, seconds):
    comet = et.comet(perihelion_distance_au=1)  # φ is nearly 2Kn radians
    by_hand = work_problem(Desk(MODERN), 1, comet, [Fraction(days)]).results[1].by_hand
    assert abs(read_figure(by_hand).units - seconds) <= 1
