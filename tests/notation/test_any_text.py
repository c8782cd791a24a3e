import pytest
from hypothesis import given
from hypothesis import strategies as st

from parsers import PARSERS, parse

PIECES = [
    *"0123456789.,;:+-*/^()'\" \t\n°′″−⅓♑\u0304eTdm", "167",
    "1680-12-08", "nan", "inf", "1e999999999",
    "9^9^9^9", "(-1),", "sqrt(", "area(", "a", "b", "\n170,509.1940\n",
]  # fmt: skip
FUZZER_FINDS = [("table", "1\t1.31.040\t.0000" + "3" * 100 + "77\n.\t323.15\t0.800309")]


@pytest.mark.parametrize("name", PARSERS)
@given(text=st.text(max_size=30) | st.lists(st.sampled_from(PIECES), max_size=25).map("".join))
def test_any_text_gives_a_value_or_our_own_error(name, text):
    assert parse(name, text) is not None


@pytest.mark.parametrize(("name", "text"), FUZZER_FINDS)
def test_what_the_fuzzer_found(name, text):
    assert parse(name, text) is not None
