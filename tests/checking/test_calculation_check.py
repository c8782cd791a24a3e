import openpyxl
import pytest

import euler_tables as et


@pytest.fixture
def checked(saved):
    def check(*rows):
        report = et.check(saved("name;formula;printed\n" + "\n".join(rows)))
        return {entry.name: entry for entry in report.entries}

    return check


def test_a_new_mistake_and_its_heir(checked):
    found = checked("a;;7", "b;a*123;891", "c;2*b;1782")
    assert (found["b"].verdict, found["b"].origin, found["b"].residual) == ("wrong", "new", 30)
    assert "+60" in found["b"].effect
    assert (found["c"].verdict, found["c"].cause) == ("inherited", "inherited from b")


def test_a_misprint_never_carried_forward(checked):
    found = checked("a;;7", "b;a*123;816", "c;2*b;1722")
    assert (found["b"].origin, found["c"].verdict) == ("misprint", "exact")
    assert "swapped" in found["b"].cause
    assert found["b"].effect.startswith("none")


def test_an_error_is_inherited_through_an_unprinted_step(checked):
    assert checked("b;7*123;891", "hidden;b+9;", "c;hidden/3;300")["c"].verdict == "inherited"


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        ("-2^2", "-4"),
        ("2^3^2", "512"),
        ("asin(0.5) + acos(0.5) + atan(1)", "135"),
        ("sqrt(2)*pi", "4,4428829381"),
        ("anomaly(area(33))", "33° 0′ 0″"),
        ("log(cos(83°47′))", "(-1),0345825"),
        ("log(cos(83°47′))", "9.0345825"),
        ("log(tan(50))", "10.0761865"),
        ("350 + 20", "10°"),
        ("log(cos(83°47′))", "1̄.0345825"),
    ],
)
def test_formulae(checked, formula, printed):
    assert checked(f"x;{formula};{printed}")["x"].verdict == "exact"


@pytest.mark.parametrize(
    ("formula", "cause"),
    [
        ("9^9^9^9", "magnitude"),
        ("1e999999999", "out of range"),
        ("(" * 90 + "1" + ")" * 90, "deep"),
        ("1+" * 300 + "1", "longer"),
        ("1/0", "zero"),
        ("sqrt(-1)", "negative"),
        ("nan", "no earlier"),
        ("open('x')", "cannot be read"),
        ("sine(3)", "Did you mean “sin”"),
    ],
)
def test_a_bad_formula_is_reported_and_the_rest_checked(checked, formula, cause):
    found = checked(f"x;{formula};1", "y;1+1;2")
    assert (found["x"].verdict, found["y"].verdict) == ("unreadable", "exact")
    assert cause in found["x"].cause


def test_ten_is_added_only_to_logarithms(checked):
    assert checked("a;;2", "b;a-3;9.0000")["b"].verdict == "wrong"


def test_a_step_names_the_unreadable_one_that_it_needs(checked):
    assert "depends on a" in checked("a;;blot", "b;2*a;4")["b"].cause


def test_a_formula_typed_into_a_workbook():
    book = openpyxl.Workbook()
    for row in (["name", "formula", "printed"], ["a", None, 2], ["b", "=a*3", 6.5]):
        book.active.append(row)
    book.save("steps.xlsx")
    assert [(entry.name, entry.verdict) for entry in et.check("steps.xlsx").entries] == [
        ("b", "wrong")
    ]


def test_halleys_first_example(cli):
    cli("sample", "calculation", "-o", "halley.csv")
    ran = cli("check", "halley.csv", "--json")
    (wrong,) = (entry for entry in ran.json()["entries"] if entry["verdict"] == "wrong")
    assert (wrong["printed"], wrong["computed_text"], wrong["origin"]) == (
        "0.011644",
        "0.011044",
        "misprint",
    )
    assert ran.status == 1


@pytest.mark.parametrize(
    "later",
    [("c;2*8917;17834",), ("again;;8917", "c;2*again;17834"), ("hid;8917;", "c;2*hid;17834")],
)
def test_a_wrong_figure_is_followed_where_it_is_typed_again(checked, later):
    wrong = checked("b;7*1231;8917", *later)["b"]  # for 8617
    assert wrong.effect == "it moves the final answer, c, by +600"
    assert wrong.cause.startswith("a new mistake, carried forward")


def test_a_short_number_that_recurs_is_no_copy(checked):
    wrong = checked("b;7*50;360", "c;360/4;90")["b"]
    assert wrong.effect == "no later figure in the file is worked from it"


def test_one_figure_tried_against_two_formulae(checked):
    wrong = checked("rough;22/7;3.14159", "fine;pi;3.14159", "c;100*fine;314.159")["rough"]
    assert wrong.cause.startswith("the same figure is right as fine; if the two are one quantity")
    assert wrong.effect == "it moves the final answer, c, by −0.13"  # 100 (π − 22/7)


def test_an_unreadable_step_leaves_the_effect_unknown(checked):
    assert checked("b;7*123;891", "c;2*b);1782")["b"].effect == (
        "not known, since line 3 cannot be read"
    )


def test_a_side_result_is_not_called_the_final_answer(checked):
    found = checked("b;7*123;891", "c;2*b;1782", "d;5*5;28", "unprinted;2*d;")
    assert found["b"].effect == "it moves the last figure worked from it, c, by +60"
    assert found["d"].effect == "it is the final answer"


@pytest.mark.parametrize("printed", ["1284", "1324"])
def test_a_misprinted_given_is_known_by_the_steps_that_use_it(checked, printed):
    found = checked(f"a;;{printed}", "b;2*a;2468", "c;a+100;1334")
    assert [entry.verdict for entry in found.values()] == ["wrong", "exact", "exact"]
    assert (found["a"].origin, found["a"].computed) == ("misprint", 1234)


def test_one_failing_step_does_not_convict_a_given(checked):
    found = checked("a;;1284", "b;2*a;2468")
    assert [(name, entry.verdict) for name, entry in found.items()] == [("b", "wrong")]


@pytest.mark.parametrize(
    ("printed", "cause"), [("-86.15", "the sign is wrong"), ("8.615", "decimal mark misplaced")]
)
def test_the_right_digits_wrongly_marked(checked, printed, cause):
    assert cause in checked("a;;17.23", f"b;5*a;{printed}")["b"].cause


def test_a_step_is_allowed_one_unit(checked):
    found = checked("a;;7", "b;a*123;862", "c;a*124;870")
    assert (found["b"].verdict, found["c"].verdict) == ("close", "wrong")


def test_the_effect_on_an_angle_is_in_seconds(checked):
    found = checked("a;;10°20′0″", "b;2*a;20°40′30″", "c;b/2;10°20′15″")
    assert "+15″" in found["b"].effect


def test_an_unreadable_figure_fails_the_check(cli, saved):
    assert cli("check", saved("name;formula;printed\na;1+1;2\nb;a+1;blot\n")).status == 1
