import csv
from pathlib import Path

import euler_tables as et
from reference import argument_of


def cells(table, **layout):
    """The rows of the terminal's text, split at blanks."""
    lines = str(table.with_layout(**layout)).splitlines()
    first = next(index for index, line in enumerate(lines) if line.startswith("---"))
    return [line.split() for line in lines[first + 1 :]]


def test_eulers_two_rows():
    assert [row["value"] for row in et.table("euler", 167, 168).rows()] == ["234.1491", "296.6044"]


def test_default_ranges():
    assert [len(et.table(form)) for form in ("euler", "halley", "trig")] == [180, 240, 91]
    assert len(et.table(step="1'")) == 10_800


def test_halleys_arguments(shared):
    lines = (shared / "halley-table.tsv").read_text("utf-8").splitlines()[1:]
    assert [row["argument"] for row in et.table("halley").rows()] == [
        line.split()[0] for line in lines
    ]


def test_steps_that_change():
    assert [argument_of(row) for row in et.table(steps="0(2)4(0:30)5, 9").rows()] == [
        0,
        2,
        4,
        4.5,
        5,
        9,
    ]


def test_csv_at_both_poles(cli):
    cli("table", "--from", "0", "--to", "180", "--step", "90", "--style", "period", "-o", "t.csv")
    assert list(csv.reader(Path("t.csv").read_text().splitlines())) == [
        ["deg", "min", "sec", "value", "log_value", "log_radius"],
        ["0", "0", "0", "0.0000000", "", "0.0000000"],
        ["90", "0", "0", "1.333333", "0.1249387", "0.3010300"],
        ["180", "0", "0", "", "", ""],
    ]


def test_first_and_second_differences():
    # log 10, 11, 12 = 1.0000000, 1.0413927, 1.0791812
    assert cells(et.table("logs", 10, 12), differences="second") == [
        ["10", "1.0000000", "413927"],
        ["11", "1.0413927", "377885", "−36042"],
        ["12", "1.0791812"],
    ]


def test_the_difference_for_one_second_is_eulers():
    table = et.table("trig", "83:47", "83:48", "1'", columns=["tan", "log_tan"], places=7)
    row = cells(table, differences="rate")[0]
    assert (round(float(row[3])), round(float(row[5]))) == (4145, 196)


def test_proportional_parts():
    rows = cells(et.table("logs", 10000, 10001), proportional_parts=True)
    assert ["0.3", "130.2"] in rows  # of the difference 434


def test_leading_digits_stand_at_each_group_and_change():
    rows = cells(et.table("logs", 10020, 10026), leading_digits="omit")
    assert [row[1] for row in rows] == [
        "4.0008677",
        "9111",
        "9544",
        "9977",
        "4.0010411",
        "4.0010844",
        "1277",
    ]


def test_the_value_gives_way_to_its_logarithm():
    rows = cells(et.table("barker", 90, 120, 30, columns=["value", "log_value"]), log_beyond=90)
    assert (rows[0], rows[-1]) == (["90°", "100.0000"], ["120°", "2.4146519"])  # 150√3


def test_the_note_says_where_interpolation_is_safe():
    # An eighth of the second difference of log n, 0.4343e7/n², falls to half a unit at n = 1042.
    note = " ".join(str(et.table("logs", 500, 3000)).split())
    start = int(note.partition("for the logarithm from ")[2].split()[0])
    assert 1042 <= start <= 1400  # rounding adds up to two units to a second difference
    assert "nowhere safe" in " ".join(str(et.table("logs", 10, 50)).split())
