"""The same bytes, whatever state the cache is in and whichever process sets the pages."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import euler_tables as et
from euler_tables.cli.main import _may_print_a_pdf
from euler_tables.render import html
from euler_tables.render.appearance import Appearance
from euler_tables.render.cache import CachedFile
from euler_tables.render.fonts.figure_font import figure_face
from euler_tables.render.pdf.workers import pool, processes


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("EULER_TABLES_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def printed(style="period"):
    """As a new process would."""
    figure_face.cache_clear()
    html._environment.cache_clear()
    et.table("euler", 0, 5).save("table.pdf", style=style)
    return Path("table.pdf").read_bytes()


def test_a_cold_warm_damaged_or_unusable_cache_gives_the_same_bytes(folder, monkeypatch):
    cold = printed()
    written = {file: file.stat().st_ino for file in folder.iterdir()}
    assert len(written) > 2
    assert printed() == cold
    assert {file: file.stat().st_ino for file in folder.iterdir()} == written
    for file in written:
        data = bytearray(file.read_bytes())
        data[len(data) // 2] ^= 0xFF
        file.write_bytes(data)
    assert printed() == cold
    monkeypatch.setenv("EULER_TABLES_CACHE", str(file / "under a file"))
    assert printed() == cold


def test_a_compiled_template_serves_either_style(folder, tmp_path):
    (tmp_path / "constant.html").write_text("{{ '$log a$' | typeset }}")

    def filled(style):
        environment = html._environment.__wrapped__(Appearance(style=style))
        environment.loader = html.jinja2.FileSystemLoader(tmp_path)
        return environment.get_template("constant.html").render()

    assert filled("period") != filled("modern")
    assert any(folder.iterdir())


def test_a_stale_a_misnamed_and_anothers_file_are_not_read(folder, monkeypatch):
    CachedFile("font", b"recipe").write(b"glyphs")
    assert CachedFile("font", b"recipe").read() == b"glyphs"
    assert CachedFile("font", b"new recipe").read() is None
    (folder / "other").write_bytes((folder / "font").read_bytes())
    assert CachedFile("other", b"recipe").read() is None
    monkeypatch.setattr(os, "getuid", lambda: (folder / "font").stat().st_uid + 1)
    assert CachedFile("font", b"recipe").read() is None


def test_a_worker_that_stands_by_gives_the_same_bytes(monkeypatch):
    alone = printed()
    monkeypatch.setattr(pool, "cores", lambda: 2)
    with pool.expecting_a_pdf():
        pool._standing_by.get()[0].kill()
        assert printed() == alone
    monkeypatch.delattr(processes, "callers_renderer")
    with pool.expecting_a_pdf():
        assert printed() == alone


def test_a_worker_can_load_the_font_tools_that_it_put_off():
    """A variable font needs them."""
    code = """
from euler_tables.render.pdf.internals.starting import importing_font_tools_late
import sys
with importing_font_tools_late():
    import weasyprint
assert "fontTools.varLib" not in sys.modules
assert weasyprint.pdf.fonts.subset.Options(retain_gids=True).retain_gids"""
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


@pytest.mark.parametrize(
    ("words", "expected"),
    [("book", True), ("table -o t.PDF", True), ("table --output=t.pdf", True),
     ("book -o b.html", False), ("check page.pdf", False), ("book --help", False)],
)  # fmt: skip
def test_a_worker_is_started_only_for_a_pdf(words, expected):
    assert _may_print_a_pdf(words.split()) == expected
