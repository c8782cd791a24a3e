"""What was released keeps working. released.json is the surface of commit 7966e9c."""

import io
import json
import re
import subprocess
import tarfile
from pathlib import Path

import pytest

import euler_tables as et
from surface import surface

RELEASE = "7966e9c"
RELEASED = json.loads(Path(__file__).with_name("released.json").read_text("utf-8"))
SAME_IN_EFFECT = {"save(style='period')", "log_places=7", "constant='euler'"}
"""Now None, which comes to the same for every format, form and file of that release."""


def test_every_name_argument_flag_key_and_template():
    now = surface()
    lost = {
        name: sorted(set(items) - set(now.get(name, ())) - SAME_IN_EFFECT)
        for name, items in RELEASED.items()
    }
    assert {name: items for name, items in lost.items() if items} == {}


@pytest.fixture(scope="module")
def release(tmp_path_factory):
    """Its templates and its samples, as a user may have copied them."""
    command = ["git", "archive", RELEASE, "templates", "generator/data"]
    try:
        archive = subprocess.run(
            command, cwd=Path(__file__).parents[2], capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip("the history of the repository is absent")
    with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as tar:
        tar.extractall(folder := tmp_path_factory.mktemp("release"), filter="data")
    return folder


@pytest.mark.parametrize(
    ("command", "words"),
    [
        ("table --from 167 --to 168 -o out.html", "234,1491"),
        ("table --from 167 --to 168 -o out.tex", "234,1491"),
        ("book -o out.html", "296,6044"),
        ("handout -o out.html", "26,70456"),
        ("handout --exercises 2 --problem 4 -o out.html", "Key"),
        ("locate --comet 1680 --days 10 --working -o out.html", "167° 33′ 58″"),
        ("errata -o out.html", "Inherited from"),
    ],
)
def test_a_copy_of_its_templates(cli, release, command, words):
    ran = cli(*command.split(), "--templates", release / "templates")
    assert ran.status == 0, ran.err
    assert words in re.sub(r"\s", " ", Path(command.split()[-1]).read_text("utf-8"))


def test_a_pdf_from_a_copy_of_its_templates(release):
    from pdfs import text_of

    et.table("logs", 1, 7).save("t.pdf", templates=release / "templates")
    assert "7 0,8450980" in text_of("t.pdf")


def test_its_files_open_whole(release):
    data = release / "generator" / "data"
    reports = [et.check(data / f"{name}.csv") for name in ("sample-table", "sample-calculation")]
    assert [(len(each.entries), each.counts["wrong"]) for each in reports] == [(60, 5), (12, 1)]
    assert et.find_orbit(data / "sample-places.csv").node_deg == pytest.approx(49.2966, abs=1e-3)
