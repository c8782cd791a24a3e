"""`locate` as seen from the Earth, against Skyfield and the Principia."""

import csv
import io
import json
from pathlib import Path

import numpy as np
import pytest

import euler_tables as et
import sky_reference as sky

PERIHELION = 2450000.25
ORBITS = {"near the Earth": (0.9, 200, 15, 170), "retrograde sungrazer": (0.006, 10, 143, 80)}
DAYS = np.array([-40, -9, -0.5, 0.2, 6, 55])
ARCSEC = 1 / 3600
SITE = (-70.7, -30.2)
TYPED = "--perihelion-distance 1 --node 10 --inclination 20 --argument 30"


def both(name):
    distance, node, inclination, argument = ORBITS[name]
    ours = et.comet(
        perihelion_distance_au=distance, perihelion_time=f"JD {PERIHELION}", node_deg=node,
        inclination_deg=inclination, argument_deg=argument, constant="gauss",
    )  # fmt: skip
    return ours, sky.Parabola(distance, PERIHELION, node, inclination, argument)


def angles(vectors):
    x, y, z = np.transpose(vectors)
    return np.degrees([np.arctan2(y, x) % (2 * np.pi), np.arctan2(z, np.hypot(x, y))]).T


def near(expected):
    return pytest.approx(expected, abs=0.3 * ARCSEC)


def rows(cli, command):
    return json.loads(cli("locate", *command.split(), "--json").out)


def words(cli, command):
    return " ".join(cli("locate", *command.split()).out.replace("\ufe0e", "").split())


@pytest.mark.parametrize("name", ORBITS)
@pytest.mark.parametrize(("equinox", "equinox_jd"), [("date", None), ("B1950", 2433282.4235)])
def test_places_from_a_site_by_its_clock(name, equinox, equinox_jd):
    ours, theirs = both(name)
    universal = PERIHELION + DAYS
    dates = [f"JD {moment + SITE[0] / 360:.9f}" for moment in universal]
    place = et.locate(ours, date=dates, site="-70.7 -30.2", equinox=equinox, light_time=True)
    for frame, found in (
        ("ecliptic", (place.geo_lon_deg, place.geo_lat_deg)),
        ("equator", (place.ra_deg, place.dec_deg)),
    ):
        assert np.transpose(found) == near(sky.places(theirs, universal, frame, SITE, equinox_jd))
    seen = sky.astrometric(theirs, universal, SITE)
    assert place.earth_distance_au == pytest.approx(seen.distance().au, abs=1e-6)
    assert place.light_time_days == pytest.approx(seen.light_time, abs=1e-8)


@pytest.mark.parametrize("name", ORBITS)
def test_by_default_places_are_geometric_in_the_frame_and_time_of_the_elements(name):
    ours, theirs = both(name)
    times = sky.TIMES.tt_jd(PERIHELION + DAYS)
    sun = (sky.planets()["sun"] - sky.planets()["earth"]).at(times)
    sight = (sky.planets()["sun"] + theirs - sky.planets()["earth"]).at(times)
    place = et.locate(ours, DAYS)
    on_equator = angles((sky.mean_axes("equator", PERIHELION) @ sight.position.au).T)
    assert np.transpose([place.ra_deg, place.dec_deg]) == near(on_equator)
    assert place.elongation_deg == near(sight.separation_from(sun).degrees)
    ahead = (sight.ecliptic_latlon()[1].degrees - sun.ecliptic_latlon()[1].degrees) % 360
    assert place.side_of_sun.tolist() == ["east" if each < 180 else "west" for each in ahead]


def test_heliocentric_places_take_the_equinox_of_each_date():
    ours, theirs = both("near the Earth")
    days = np.array([[-9000.0, 5], [300, 12000]])
    vectors = np.array(
        [
            sky.mean_axes("ecliptic", moment) @ theirs.at(sky.TIMES.tt_jd(moment)).position.au
            for moment in PERIHELION + days.ravel()
        ]
    )
    place = et.locate(ours, days, equinox="date")
    found = np.transpose([place.helio_lon_deg.ravel(), place.helio_lat_deg.ravel()])
    assert found == near(angles(vectors))
    assert place.curtate_au.ravel() == pytest.approx(np.hypot(*vectors.T[:2]), rel=1e-6)
    one = et.locate(ours, 12000, equinox="date")
    assert (type(one.helio_lon_deg), type(one.ra_deg), type(one.side_of_sun)) == (float, float, str)
    assert (one.helio_lon_deg, one.ra_deg) == near((found[3, 0], place.ra_deg[1, 1]))


def test_one_place_keeps_its_site_and_light_time():
    ours, theirs = both("near the Earth")
    place = et.locate(ours, date="JD 2450003", site="-70.7 -30.2", clock="ut", light_time=True)
    (expected,) = sky.places(theirs, [2450003], "equator", SITE, PERIHELION)
    assert [place.ra_deg, place.dec_deg] == near(expected)


def test_the_comet_of_1680_rose_before_the_sun_and_then_set_after_it():
    # Principia, Book III, Prop. XLI: seen in the mornings of November, and the evenings after.
    place = et.locate("1680-halley", date=["1680-11-19", "1680-12-29"])
    assert place.side_of_sun.tolist() == ["west", "east"]


def test_a_sundial_is_read_and_printed(cli):
    # Meeus, Astronomical Algorithms, example 28.a: on 1992 Oct. 13 it is 13m 42.6s fast.
    orbit = f"{TYPED} --perihelion-time 1992-10-13 --site 0,51 --clock apparent"
    (typed,) = rows(cli, f"{orbit} --date 1992-10-13T00:00")
    assert typed["date"] == "1992-10-13T00:00:00"
    assert typed["days"] * 86400 == pytest.approx(59 - 822.6, abs=1)  # ΔT was 59 s
    assert typed["jd"] == pytest.approx(2448908.5 + typed["days"], abs=1e-8)
    assert rows(cli, f"{orbit} --days 0")[0]["date"][:18] == "1992-10-13T00:12:4"


def test_a_range_of_dates_steps_by_the_clock_and_one_of_days_does_not(cli):
    orbit = f"{TYPED} --perihelion-time 1582-10-01 --site Paris --clock apparent"
    dated = rows(cli, f"{orbit} --from 1582-10-04 --to 1582-11-14")
    assert {row["date"][10:] for row in dated} == {"T00:00:00"}
    assert [row["calendar"] for row in dated] == ["julian"] + 31 * ["gregorian"]
    assert [row["days"] for row in rows(cli, f"{orbit} --from 1 --to 3")] == [1, 2, 3]


def test_a_year_serves_typed_elements_unless_they_have_their_own(cli):
    orbit = f"{TYPED} --perihelion-time 1750-01-01 --days 0"
    (plain,), (shared,) = rows(cli, orbit), rows(cli, f"{orbit} --equinox 1850")
    (moved,) = rows(cli, f"{orbit} --equinox 1850 --elements-equinox 1750")
    assert shared["helio_lon_deg"] == plain["helio_lon_deg"]
    assert moved["helio_lon_deg"] - plain["helio_lon_deg"] == pytest.approx(1.396, abs=0.005)
    assert shared["equinox"] == moved["equinox"] == "1850.00"
    assert rows(cli, f"{orbit} --equinox date")[0]["equinox"] == "date"


def test_a_place_in_words():
    ours, theirs = both("near the Earth")
    ((ascension, _),) = sky.places(theirs, [2450003], "equator", None, PERIHELION)
    hours, tenths = divmod(round(ascension * 2400), 36000)
    place = et.locate(ours, date="JD 2450003", clock="ut", light_time=True)
    place.save(text := io.StringIO(), format="txt")
    text = " ".join(text.getvalue().split())
    assert f"Right ascension {hours}ʰ {tenths // 600}ᵐ {tenths % 600 / 10}ˢ" in text
    minutes = sky.astrometric(theirs, [2450003]).light_time[0] * 1440
    assert f"Light time, min. {minutes:.2f}" in text
    assert "keeps Greenwich mean time" in text and "ΔT is 61 sec." in text
    assert "from the Earth’s centre, with light time" in text


def test_the_conventions_are_named(cli, in_a_scratch_folder):
    plain = words(cli, "--comet 1744 --from 1 --to 5")
    assert plain.index("As seen from the Sun") < plain.index("As seen from the Earth")
    assert all(each in plain for each in ("without ΔT", "J2000.", "centre, and are geometric"))
    assert plain.count("′ west") == 5
    asked = words(cli, "--comet 1744 --days 1 --site Paris --equinox date --working")
    for each in ("local mean time", "from Paris (2° 20′ east", "of each date", "working keeps"):
        assert each in asked
    cli("locate", "--comet", "1744", "--days", "1", "--site", "-1.25 -51.5", "-o", "a.csv")
    with Path("a.csv").open(encoding="utf-8-sig") as file:
        (row,) = csv.DictReader(file)
    assert (row["clock"], row["site"]) == ("mean", "1.250000°W 51.500000°S")
    assert et.locate("1744", 1, site=row["site"]) == et.locate("1744", 1, site="-1.25 -51.5")


@pytest.mark.parametrize(
    ("options", "is_said"),
    [
        ("1744 --zodiac", True),
        ("1680 --zodiac --equinox 2000", True),
        ("1744", False),
        ("1680 --zodiac", False),
        ("1744 --zodiac --equinox date", False),
        ("1744 --zodiac --equinox 1750", False),
    ],
)
def test_signs_of_another_age_are_pointed_out(cli, options, is_said):
    answer = cli("locate", "--days", "1", "--comet", *options.split())
    assert (
        ("--equinox date" in answer.err) == ("own day" in " ".join(answer.out.split())) == is_said
    )


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--comet 1744 --clock apparent", "give --site"),
        ("--comet 1744 --clock sidereal", "--clock: there is no clock"),
        ("--comet 1744 --equinox today", "--equinox: “today” is not a number; give a year, or"),
        ("--comet 1744 --elements-equinox 1744", "--elements-equinox cannot go with --comet"),
        ("--comet 1744 --clock ut --from 0 --to 1744-04-01", "both dates or both days"),
        ("--comet 1744 --clock ut --days 1e9", "only for the years"),
        ("--comet 1744 --equinox date --days 1e9", "only for the years"),
        ("--perihelion-distance 1 --light-time", "needs its whole orbit"),
        ("--perihelion-distance 1 --equinox date", "needs the orbit in space"),
        ("--perihelion-distance 1 --elements-equinox x", "--elements-equinox: “x”"),
        (f"{TYPED} --clock ut", "--clock needs the time of perihelion"),
        (f"{TYPED} --equinox date", "--equinox date needs the time of perihelion"),
    ],
)
def test_what_cannot_be_done_is_refused(cli, options, cause):
    assert cause in " ".join(cli("locate", "--days", "1", *options.split()).err.split())


def test_what_python_alone_can_ask_amiss():
    with pytest.raises(et.EulerTablesError, match="only in doubles"):
        et.locate("1744", 1, equinox="date", digits=30)
    with pytest.raises(et.EulerTablesError, match="not both"):
        et.comet(perihelion_distance_au=1, equinox=1750, elements_equinox=1750)
    bare = et.comet(perihelion_distance_au=1, node_deg=1, inclination_deg=2, argument_deg=3)
    with pytest.raises(et.EulerTablesError, match="needs that of the elements"):
        et.locate(bare, 1, equinox=1750)
    assert et.locate(bare, 1).ra_deg is None


@pytest.mark.parametrize(
    ("days", "count"), [([-9, 0, 5, 20], 2), ([-9, 0, 20], 0), ([0, 1, 2, 2000], 0), ([1] * 4, 0)]
)
def test_a_page_draws_an_apparition(days, count):
    et.locate("1744", days).save(page := io.StringIO(), format="html")
    assert page.getvalue().count('<figure class="plate">') == count
