"""A table with too few rows for differences."""

import re
from pathlib import Path

import pytest

import euler_tables as et
from pdfs import text_of


def printed(table, ending):
    table.save(name := f"t.{ending}")
    text = text_of(name) if ending == "pdf" else Path(name).read_text("utf-8")
    return re.split(r"<body|begin\{document", text)[-1].lower()


@pytest.mark.parametrize("ending", ["pdf", "html", "tex", "txt", "csv", "json"])
def test_one_row_has_no_differences(ending):
    assert "diff" not in printed(et.table("euler", 30, 30), ending)
    assert "diff" in printed(et.table("euler", 30, 31, differences="first"), ending)
    with pytest.warns(et.EulerTablesWarning, match="too few rows"):
        assert "diff" not in printed(et.table("euler", 30, 30, differences="rate"), ending)


@pytest.mark.parametrize(
    ("form", "row", "layout"), [("trig", 30, "facing"), ("logs", 1000, "double-entry")]
)
def test_nor_in_another_layout(form, row, layout):
    assert not re.search(
        r"diff\.|differen", printed(et.table(form, row, row, layout=layout), "html")
    )
