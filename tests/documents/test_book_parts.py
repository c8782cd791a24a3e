import io
import re
import subprocess
import sys
from pathlib import Path

import pypdf
import pytest

import euler_tables as et
from pdfs import page_texts


def html_of(parts, **options):
    et.write_book(text := io.StringIO(), parts=parts, format="html", style="modern", **options)
    return text.getvalue().partition("</head>")[2]


def headings(markup):
    return re.findall(r"<h1[^>]*>([^<]*)", markup)


def entries(markup):
    return re.findall(r'<a href="#([^"]+)">(?:<span>.*?</span>)?([^<]*)', markup)


def test_parts_come_in_the_order_given_and_the_contents_follow():
    markup = html_of("halley-places, contents,Problem-1,table")
    titles = ["Halley’s places", "Contents", "The place from the time", "Euler’s table"]
    assert all(map(str.startswith, headings(markup), titles)) and len(headings(markup)) == 4
    assert [target for target, _ in entries(markup)] == ["halley", "problem-1", "table-1"]


def test_repeated_parts_keep_distinct_ids():
    logs = et.table("logs", 1, 3)
    markup = html_of(["contents,table,problem-3,problems,table,problem-3", logs, logs])
    ids, targets = re.findall(r' id="([^"]+)', markup), [each for each, _ in entries(markup)]
    assert len(ids) == len(set(ids))
    assert targets == ids and len(targets) == 13


def test_tables_and_handouts_begin_pages_that_the_contents_and_bookmarks_name():
    mine = et.table("logs", 2, 9, title="Mine <b>")
    parts = ["contents", mine, et.handout("1744", problem=1, title="Sheet"), mine]
    et.write_book("b.pdf", parts=parts, style="modern")
    texts, reader = page_texts("b.pdf"), pypdf.PdfReader("b.pdf")
    marks = [
        (item.title, reader.get_destination_page_number(item) + 1)
        for item in reader.outline
        if isinstance(item, dict)
    ]
    assert marks == [("Contents", 1), ("Mine <b>", 2), ("Sheet", 3), ("Mine <b>", len(texts))]
    assert re.findall(r"\. ?(\d+)\b", texts[0]) == [str(page) for _, page in marks[1:]]
    assert "Sheet: an example of problem I" in texts[0]
    assert texts[2].startswith("Sheet") and "2 0.3010300" in texts[-1]


@pytest.mark.parametrize(
    ("words", "part"),
    [
        ("The second table", "logarithms"),
        ("The table in this book", "table"),
        ("works each problem", "problems"),
        ("through his example", "comet"),
        ("On the title page", "title"),
    ],
)
def test_prose_names_only_parts_that_are_there(words, part):
    assert words not in html_of("colophon,account")
    assert words in html_of(["colophon,account", part, "table" * (part == "logarithms")])


def test_the_title_page_promises_only_what_follows():
    assert "1680" not in html_of("title,table").partition("</section>")[0]


def test_the_colophon_cites_the_comets_that_are_printed():
    colophon = html_of("colophon,problem-2,halley-places").partition("</section>")[0]
    assert ["1742" in colophon, "Halley’s" in colophon, "1744" in colophon] == [True, True, False]


def test_the_extracts_are_those_of_the_examples_printed():
    one, every = (
        html_of(parts).partition('id="aid-1"')[2] for parts in ("problem-3,extracts", "extracts")
    )
    assert 0 < one.count("<tr>") < every.count("<tr>") / 2
    assert "examples consult" in one and "examples consult" not in every


def test_only_what_is_chosen_is_computed():
    script = (
        "import sys, euler_tables as et; et.write_book('b.html', parts='title,account,problem-1');"
        "print([m for m in sys.modules if 'scipy' in m or 'calculation_check' in m])"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "[]"


@pytest.mark.parametrize(
    ("typed", "parts"),
    [
        (
            ["table --form barker --to 2 --step 30',handout --comet 1744 --problem 3,logs"],
            lambda: [
                et.table("barker", stop=2, step="0:30"), et.handout("1744", problem=3), "logs"
            ],
        ),
        (
            ["table --to 1,5 --step 30' --columns value,log_value,title", "my, own.toml"],
            lambda: [
                et.table(stop=1.5, step=0.5, columns=["value", "log_value"]),
                "title",
                Path("my, own.toml"),
            ],
        ),
        (
            ["""table --to 0:1 --step 30" --title "Euler's, errata" , table --to=3,table"""],
            lambda: [
                et.table(stop="0:1", step="0:0:30", title="Euler's, errata"),
                et.table(stop=3),
                "table",
            ],
        ),
    ],
)  # fmt: skip
def test_a_part_is_typed_as_its_own_command(cli, typed, parts):
    et.sample("form").save("my, own.toml")
    flags = [word for each in typed for word in ("--parts", each)]
    assert cli("book", *flags, "--style", "modern", "-o", "b.html").status == 0
    assert Path("b.html").read_text("utf-8").partition("</head>")[2] == html_of(parts())


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("title,erata", "--parts: there is no part “erata”. Did you mean “errata”? Choose from"),
        ("table --to 3,erata", "Did you mean “errata”?"),
        ("problem-7", "problem-1 to problem-6"),
        (" , ", "from 1 to 100 parts"),
        ("table --stp 3", "--parts: “table --stp 3”: No such option"),
        ("table --to 200", "--parts: “table --to 200”: --to"),
        ("handout --paper a5", "--paper cannot be given to one part"),
        ("handout --seed 3", "--seed goes with --exercises"),
        ("table --step 0:0:20", "a book holds 25,000 at most"),
        ("absent.toml", "absent.toml"),
    ],
)
def test_bad_parts(cli, typed, words):
    ran = cli("book", "--parts", typed, "-o", "b.html")
    assert ran.status == 2 and words in ran.err
    assert not Path("b.html").exists()


@pytest.mark.parametrize("name", ["book.html", "book/front.html"])
def test_a_template_that_would_ignore_the_parts_is_refused(name):
    Path("mine/book").mkdir(parents=True)
    Path("mine", name).write_text('{% import "parts/tables.html" as tables %}')
    with pytest.raises(et.EulerTablesError, match="has an order of its own"):
        html_of("title", templates="mine")
    Path("mine", name).write_text(f'{{% extends "original/{name}" %}}')
    assert headings(html_of("title", templates="mine")) == ["Comets in parabolic orbits"]
