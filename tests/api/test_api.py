import doctest
from fractions import Fraction
from importlib import import_module

import mpmath
import numpy as np
import pytest

import euler_tables as et


@pytest.mark.parametrize("name", ["orbits", "tables", "checks"])
def test_docstring_examples(name):
    failed, tried = doctest.testmod(import_module(f"euler_tables.api.{name}"))
    assert (failed, tried > 0) == (0, True)


@pytest.mark.parametrize(
    "angle", [90, 90.0, "90°", "90:00", Fraction(90), mpmath.mpf(90), np.float32(90)]
)
def test_every_kind_of_number(angle):
    assert et.area(angle) == 4 / 3


def test_arrays_agree_with_single_places():
    days = np.array([[-300.0, -0.01], [0.0, 40.0]])
    many = et.locate("1680", days)
    for index in np.ndindex(days.shape):
        one = et.locate("1680", days[index])
        for name in ("anomaly_deg", "radius_au", "helio_lon_deg", "helio_lat_deg", "geo_lon_deg"):
            assert getattr(many, name)[index] == pytest.approx(getattr(one, name), rel=1e-11)
    assert et.locate("1680", date=["1680-12-18T12:04"]).days.tolist() == [10]


@pytest.mark.parametrize(
    "call",
    [
        lambda: et.area(180),
        lambda: et.area(float("nan")),
        lambda: et.anomaly(mpmath.inf),
        lambda: et.anomaly([1, np.nan]),
        lambda: et.area([1, 2], digits=30),
        lambda: et.area(1, digits=0),
        lambda: et.locate("1680"),
        lambda: et.locate("1680", [1e300]),
        lambda: et.comet(),
        lambda: et.find_orbit([]),
        lambda: et.table(places=2.5),
        lambda: et.area(None),
    ],
)
def test_bad_input_raises_our_own_error(call):
    with pytest.raises(et.EulerTablesError):
        call()


def test_choices_of_layout_accumulate():
    table = et.table("logs", 10, 11, log_places=np.int64(3)).with_layout(differences="first")
    assert next(table.with_layout(title="Mine").rows())["diff_log"] == "41"
