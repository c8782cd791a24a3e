import math

import numpy as np
import pytest
from skyfield.keplerlib import ele_to_vec, propagate

import euler_tables as et
from euler_tables.comets.principia import halleys_places

GAUSS_K = 0.01720209895


def test_meeus_example_34a(cli):
    (place,) = cli(
        "locate", "--perihelion-distance", "1.487469", "--perihelion-time", "1998-04-14.4358",
        "--date", "1998-08-05", "--constant", "gauss", "--json",
    ).json()  # fmt: skip
    assert (round(place["anomaly_deg"], 5), round(place["radius_au"], 6)) == (66.78862, 2.133911)
    assert place["calendar"] == "gregorian"
    assert "helio_lon_deg" not in place


def test_speed_and_perpendicular_obey_energy_and_areas():
    place = et.locate(
        et.comet(perihelion_distance_au=0.7, constant="gauss"), np.linspace(-300, 300, 7)
    )
    assert place.speed_au_per_day == pytest.approx(GAUSS_K * np.sqrt(2 / place.radius_au))
    assert place.speed_au_per_day * place.perpendicular_au == pytest.approx(
        GAUSS_K * math.sqrt(1.4)
    )


def test_halleys_places_in_the_principia():
    places = halleys_places()
    assert len(places) == 16
    assert abs(places[6].longitude_miss_arcsec) > 1000  # January 5
    places[6] = places[6].hours_later(3)
    assert max(abs(place.printed_distance - round(place.distance)) for place in places) <= 8
    assert max(abs(place.longitude_miss_arcsec) for place in places) <= 80


def test_our_copy_of_halleys_distances(shared):
    lines = (shared / "halley-parabola-1680.tsv").read_text("utf-8").splitlines()[1:]
    assert [place.printed_distance for place in halleys_places()] == [
        int(line.split("\t")[1]) for line in lines
    ]


def test_newtons_perihelion_lies_where_he_says():
    place = et.locate("1680", 0)
    assert place.helio_lon_deg == pytest.approx(240 + 27 + 43 / 60)
    assert place.helio_lat_deg == pytest.approx(-(7 + 34 / 60), abs=1 / 60)


def test_places_agree_with_skyfield(shared):
    path = shared / "mpc-comets.txt"
    lines = [line for line in path.read_text().splitlines() if " 1.000000 " in line]
    assert len(lines) == 4
    for line in lines:
        q, _, argument, node, inclination = map(float, line[30:79].split())
        angles = np.radians([inclination, node, argument, 0])
        days = np.array([-400, -20, -0.1, 0.01, 3, 90, 2000])
        position, velocity = ele_to_vec(2 * q, 1.0, *angles, GAUSS_K**2)
        theirs = propagate(position, velocity, 0.0, days, GAUSS_K**2)[0]
        place = et.locate(et.comet(line[102:158].strip(), elements=path), days)
        lon, lat = np.radians([place.helio_lon_deg, place.helio_lat_deg])
        ours = place.radius_au * np.array(
            [np.cos(lat) * np.cos(lon), np.cos(lat) * np.sin(lon), np.sin(lat)]
        )
        assert (
            np.degrees(np.linalg.norm(ours - theirs, axis=0) / place.radius_au).max() * 3600 < 0.01
        )
        assert place.curtate_au == pytest.approx(np.hypot(*theirs[:2]))


def test_the_series_gives_eulers_terms():
    found = et.advance("1680", 10, 1)
    # He starts from 167° 34′, which is 2″ further on.
    assert found.terms_rad == pytest.approx((0.007344, -0.000495, 0.000039), abs=2e-6)
    assert found.exact_anomaly_deg == pytest.approx(167 + 57 / 60 + 38.5 / 3600, abs=0.05 / 3600)


def test_the_series_warns_when_it_diverges(cli):
    ran = cli("locate", "--comet", "1680", "--days", "1", "--advance", "5", "--json")
    assert "does not converge" in ran.err
    assert ran.json()[0]["converges"] is False


def test_one_moment_in_every_reckoning(cli):
    ways = (
        ["1680-12-18T12:04"],
        ["1680-12-18T00:04", "--from-noon"],
        ["1680-12-28T12:04", "--calendar", "gregorian"],
    )
    for way in ways:
        assert cli("locate", "--comet", "1680", "--json", "--date", *way).json()[0]["days"] == 10


def test_a_range_includes_its_end_and_names_calendar_and_equinox(cli):
    out = cli(
        "locate", "--comet", "1744", "--from", "1744-02-01", "--to", "1744-02-09", "--step", "2"
    ).out
    assert out.count("1744 Feb.") == 5
    assert "Gregorian" in out
    assert "J2000" in out
