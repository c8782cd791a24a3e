"""Euler's § and its number stay together, in every format."""

from pathlib import Path

import euler_tables as et
from euler_tables.render.model import Paragraph
from euler_tables.render.text import text_lines


def test_no_line_of_a_terminal_ends_in_a_section_sign():
    for length in range(70, 79):
        lines = list(text_lines([Paragraph("x" * length + " §§ 10 and § 8")]))
        assert any("§§ 10" in line for line in lines)
        assert any("§ 8" in line for line in lines)


def test_a_users_title_is_tied_too(cli):
    for name, tied in (("t.html", "After §\u00a03"), ("t.tex", "After §~3")):
        assert cli("table", "--to", 2, "--title", "After § 3", "-o", name).status == 0
        assert tied in Path(name).read_text("utf-8")


def test_so_are_the_notes_of_a_data_file():
    et.errata().save("errata.html")
    page = Path("errata.html").read_text("utf-8")
    assert "§\u00a025" in page
    assert "§ " not in page.partition("<body")[2]
