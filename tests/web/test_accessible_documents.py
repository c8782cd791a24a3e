"""Our web pages, as they are downloaded, have no fault that axe finds."""

import io
from pathlib import Path

import pytest

import euler_tables
from serving import assert_accessible


def part_of_the_book(path):
    parts = ["title", "contents", "problem-1", euler_tables.handout(problem=2, exercises=1)]
    euler_tables.write_book(path, parts=parts)


WRITERS = {
    "class sheet": lambda path: euler_tables.handout(problem=4, exercises=1).save(path),
    "double entry": lambda path: euler_tables.table("logs", 1000, 1019, layout="double-entry").save(
        path, style="modern"
    ),
    "report": lambda path: euler_tables.check(
        io.StringIO("n,log\n2,0.30103\n3,0.47721\n4,0.60206\n5,0.69897\n6,0.77815\n"), form="logs"
    ).save(path),
    "book": part_of_the_book,
}


@pytest.mark.parametrize("kind", WRITERS)
def test_a_document_is_accessible(browser, kind):
    WRITERS[kind](path := Path("document.html").absolute())
    with browser.new_page() as page:
        page.goto(path.as_uri())
        assert_accessible(page)
