"""Every column of figures, worked again from what is printed and nothing else."""

import operator
import re
from fractions import Fraction

import pytest

import euler_tables as et
from web_pages import SumLine, body_of, sums_of

OPERATIONS = {"+": operator.add, "−": operator.sub, "×": operator.mul, "÷": operator.truediv}
UNITS = {"": 1, "°": 1, "′": Fraction(1, 60), "″": Fraction(1, 3600)}


def read(text):
    """The value, and one unit of its last place. Angles are in degrees."""
    text, characteristic = text.replace(",", "."), 0
    if bracket := re.fullmatch(r"\(−(\d+)\)(\.\d+)", text):
        text, characteristic = "0" + bracket[2], -int(bracket[1])
    assert re.fullmatch(r"−?([\d.]+[°′″]? *)+", text), text
    fields = re.findall(r"([\d.]+)([°′″]?)", text)
    size = sum(Fraction(digits) * UNITS[mark] for digits, mark in fields)
    digits, mark = fields[-1]
    unit = Fraction(UNITS[mark], 10 ** len(digits.partition(".")[2]))
    return characteristic + (-size if text.startswith("−") else size), unit


def growth_of(line):
    found = re.match(r"\+ (\S+) m", line.after)
    return found and read(found[1])


def rework(column):
    """Returns how many sums there were."""
    total = growth = None
    count, is_open = 0, False
    for line, following in zip(column, [*column[1:], None], strict=True):
        value, unit = read(line.figure)
        if line.sign in OPERATIONS:
            assert total is not None and not line.ruled, column
            total, is_open = OPERATIONS[line.sign](total, value), True
            if growth is not None and line.sign == "×":
                growth *= value
            elif growth is not None and growth_of(line):
                growth = OPERATIONS[line.sign](growth, growth_of(line)[0])
            continue
        assert line.ruled == is_open, column
        if line.ruled:
            assert abs(total - value) <= unit / 2, column
            if own := growth_of(line):
                assert abs(growth - own[0]) <= own[1] / 2, column
            count += 1
        elif not line.sign:  # a figure that stands alone must say so, by its =
            assert following and following.sign in OPERATIONS, column
        total = None if line.sign else value
        growth, is_open = growth_of(line)[0] if growth_of(line) else None, False
    assert not is_open, column
    return count


def sums_in_text(text):
    columns = []
    for block in text.split("\n\n"):
        rows = block.splitlines()
        if rules := [re.fullmatch(r" +(-+)", row) for row in rows if re.fullmatch(r" +-+", row)]:
            start, stop = rules[0].span(1)
            columns.append([
                SumLine(row[: start - 3].strip(), row[start - 3].strip(), row[start:stop].strip(),
                        row[stop:].strip(), above == rules[0][0])
                for above, row in zip(["", *rows], rows, strict=False)
                if row != rules[0][0]
            ])  # fmt: skip
    return columns


@pytest.mark.parametrize("style", ["period", "modern"])
def test_the_sums_of_the_book(style):
    et.write_book("book.html", style=style)
    assert sum(map(rework, sums_of(body_of("book.html")))) > 100


@pytest.mark.parametrize(
    ("comet", "problem", "days", "by_days"),
    [
        ("1680", 1, [2000], None), ("1680", 1, [9000], None), ("1744", 1, [-0.01], None),
        ("1744", 2, [-60, 2, 70], None), ("1742", 2, [-90, -60, -41], None),
        ("1680", 3, [30], None), ("1742", 3, [-300], None), ("1744", 3, [-900], None),
        ("1742", 4, [-200, 150], None), ("1744", 5, [-20], -3), ("1744", 5, [-20], 0.1),
        ("1742", 5, [50], -0.2), ("1744", 6, [-40, 1, 50], None), ("1680", 6, [1, 3, 9], None),
    ],
)  # fmt: skip
def test_the_sums_of_a_handout(comet, problem, days, by_days):
    et.write_handout("h.html", comet, problem=problem, days=days, by_days=by_days)
    assert sum(map(rework, sums_of(body_of("h.html")))) >= 4


def test_the_sums_of_olberss_method_to_its_end(cli):
    assert cli("handout", "--problem", "olbers", "--comet", "1744", "-o", "o.html").status == 0
    assert sum(map(rework, sums_of(body_of("o.html")))) > 20


def test_the_sums_on_a_terminal(cli):
    text = cli("locate", "--comet", "1744", "--days", -20, "--working").out
    assert sum(map(rework, sums_in_text(text))) == len(re.findall(r"(?m)^ +-+$", text)) > 12
    assert "K c√c : a√a" in text


@pytest.mark.parametrize(
    "lines",
    [
        [("", "3,0"), ("−", "1,0"), ("rule", "2,1")],
        [("", "3,0"), ("", "1,0"), ("rule", "2,0")],
        [("=", "3,0"), ("rule", "3,0")],
        [("", "3,0"), ("+", "1,0"), ("=", "4,0")],
    ],
)
def test_a_false_or_unmarked_sum_is_caught(lines):
    with pytest.raises(AssertionError):
        rework([SumLine("", s.replace("rule", ""), f, "", s == "rule") for s, f in lines])
