"""Handouts on Olbers's method."""

import html
import re
from pathlib import Path

import pytest

import euler_tables as et


def words(markup):
    return " ".join(html.unescape(re.sub(r"(?s)<style.*?</style>|<[^>]*>", " ", markup)).split())


def handout(comet="1680", **options):
    et.write_handout("h.html", comet, problem="olbers", style="modern", **options)
    return words(Path("h.html").read_text("utf-8"))


@pytest.mark.parametrize(("comet", "distance"), [("1680", 0.00592), ("1742", 0.76577)])
def test_computed_places_lead_back_to_the_comet_and_give_nothing_away(comet, distance):
    statement, _, solution = handout(comet).partition("Solution.")
    assert "not observed, but computed" in statement
    assert "perihelion" not in statement
    assert "The method has served" in solution
    found = re.search(r"perihelion distance, au (\S+)", solution)[1]
    assert float(found) == pytest.approx(distance, rel=0.02)


def test_given_times_that_defeat_the_method_are_warned_of():
    with pytest.warns(et.EulerTablesWarning, match="fails on these three"):
        assert "across the perihelion" in handout(days=[20, -20, 5])


def test_observations_imply_the_problem_and_take_the_flags_of_orbit(cli):
    cli("sample", "observations", "-o", "a<b>.csv")
    ran = cli("handout", "--observations", "a<b>.csv", "--clock", "ut", "-o", "h.html")
    assert ran.status == 0, ran.err
    markup = Path("h.html").read_text("utf-8")
    assert "a<b>" not in markup
    assert re.search(r"Of the 21 observations we take lines \d+", words(markup))
    assert re.search("clock: [^;]*Greenwich", words(markup))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--problem gauss", "1 to 6, or olbers"),
        ("--problem olbers --days 1 --days 2", "takes 3 of --days"),
        ("--problem olbers --days 1 --days 1 --days 2", "three different times"),
        ("--problem olbers --advance 1", "belongs to problem 5"),
        ("--problem olbers --perihelion-distance 1", "whole orbit"),
        ("--site Paris", "--site goes with --observations"),
        ("--observations p.csv", "--seen-from earth"),
        ("--observations p.csv --problem 1", "does not go with --observations"),
        ("--observations p.csv --problem 3", "--problem does not go"),
        ("--observations p.csv --comet 1680", "--comet does not go"),
        ("--observations p.csv --exercises 3", "--exercises does not go"),
    ],
)
def test_what_is_refused(cli, options, message):
    et.sample("places").save("p.csv")
    assert message in cli("handout", *options.split(), "-o", "h.html").err
    assert not Path("h.html").exists()
