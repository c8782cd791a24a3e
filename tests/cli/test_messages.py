import shlex
from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("table --step 0", "greater than zero"),
        ("table --from 20 --to 10", "reversed"),
        ("table -o t.docx", "ending “.docx”"),
        ("table --to 181", "outside"),
        ("table --step 0:0:0.1", "limit"),
        ("table --places 1001", "--places"),
        ("table --places many", "--places"),
        ("table --from nan", "--from"),
        ("table --step 1e999999999", "--step"),
        ("table --form barkr", "Did you mean “barker”"),
        ("table --columns valeu", "Did you mean “value”"),
        ("table --form logs --log-beyond 30", "--log-beyond"),
        ("table --paper b5 -o t.pdf", "paper"),
        ("tabel", "Did you mean “table”"),
        ("book -o book.csv", "ending"),
        ("locate --comet 1680-haley --days 1", "Did you mean “1680-halley”"),
        ("locate --comet 1680", "say when"),
        ("locate --comet 1680 --days inf", "--days"),
        ("locate --comet 1680 --node 3 --days 1", "--node"),
        ("locate --perihelion-distance 0 --days 1", "--perihelion-distance"),
        ("locate --perihelion-distance 1 --date 1744-01-01", "--perihelion-time"),
        ("handout --problem 7", "--problem"),
        ("handout --perihelion-distance 1 --problem 3", "--node"),
        ("check absent.csv", "absent.csv: cannot read"),
        ("orbit .", "cannot read"),
    ],
)
def test_bad_input_gets_one_clear_line(cli, command, cause):
    ran = cli(*shlex.split(command))
    assert (ran.status, ran.out, ran.err.count("\n")) == (2, "", 1)
    assert cause in ran.err
    assert not list(Path().iterdir())


def test_a_failure_leaves_the_older_file(cli, saved):
    older = saved("older", "t.pdf")
    assert cli("table", "--places", "300", "-o", older).status == 2
    assert (older.read_text(), list(Path().iterdir())) == ("older", [Path("t.pdf")])


def test_an_unwritable_output(cli, saved):
    ran = cli("table", "-o", saved("a file") / "t.csv")
    assert (ran.status, "cannot write" in ran.err) == (2, True)


def test_the_input_is_never_overwritten(cli, saved):
    path = saved("n,log\n2,0.30103\n")
    Path("link.csv").symlink_to(path)
    for output in (path, "link.csv"):
        assert "also the input" in cli("check", path, "-o", output).err
    assert cli("sample", "table", "-o", path).status == 2
    assert path.read_text() == "n,log\n2,0.30103\n"


def test_version(cli):
    assert cli("--version").out.startswith("euler-tables 0.")
