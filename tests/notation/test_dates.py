import datetime
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from euler_tables import EulerTablesError
from euler_tables.notation.dates import read_date, write_date, write_date_in_words


def test_newtons_perihelion():
    moment = read_date("1680-12-08T00:04", "julian", from_noon=True)
    assert round(float(moment), 5) == 2335020.00278
    assert write_date(moment, "gregorian") == "1680-12-18T12:04:00"


def test_the_leap_day_of_1700_is_only_julian():
    assert read_date("1700-02-29", "julian") == read_date("1700-03-11", "gregorian")
    with pytest.raises(EulerTablesError, match="--calendar julian"):
        read_date("1700-02-29", "gregorian")


def test_a_double_year_means_the_later():
    assert read_date("1680/1 Jan 5", "julian") == read_date("1681-01-05", "julian")


def test_the_calendar_changes_at_the_reform():
    assert read_date("1582-10-15") - read_date("1582-10-04") == 1


@pytest.mark.parametrize(
    "text", ["01/02/1744", "1744-13-01", "1744-02-01T25:00", "1680/1-06-01", "soon"]
)
def test_what_is_no_date(text):
    with pytest.raises(EulerTablesError):
        read_date(text)


@given(st.dates())
def test_gregorian_dates_agree_with_pythons(date):
    since = (date - datetime.date(2000, 1, 1)).days
    assert read_date(date.isoformat(), "gregorian") == Fraction("2451544.5") + since


@given(
    st.integers(1_800_000 * 86400, 3_000_000 * 86400),
    st.sampled_from(["julian", "gregorian"]),
    st.booleans(),
)
def test_dates_that_we_write_we_read_back(seconds, calendar, from_noon):
    moment = Fraction(seconds, 86400)
    for write in (write_date, write_date_in_words):
        assert (
            read_date(write(moment, calendar, from_noon=from_noon), calendar, from_noon=from_noon)
            == moment
        )
