"""The book and handouts."""

from pathlib import Path

import numpy as np

from ..checking.files import check_paper
from ..comets.comet import Comet
from ..comets.times import choose_times, given_days
from ..errors import EulerTablesError, located
from ..examples.book import work_book
from ..examples.desk import Desk
from ..examples.exercises import draw_exercises
from ..examples.extracts import with_rows
from ..examples.failing_formulae import failing_formulae
from ..examples.problems import work_problem
from ..notation.values import Given
from ..press.book import BookPublication
from ..press.handouts import ClassSheet, Handout
from ..press.publication import short_enough
from .orbits import as_comet
from .printed import PathName, look_of


def write_book(
    path: PathName,
    *,
    style: str = "period",
    paper: str = "a4",
    templates: PathName | None = None,
    stylesheet: PathName | None = None,
) -> None:
    """The whole book, as PDF or HTML."""
    look = look_of(style, paper, templates, stylesheet)
    BookPublication(work_book(look.notation), check_paper(), failing_formulae(), look).save(
        Path(path)
    )


def write_handout(
    path: PathName,
    comet: Comet | str = "1680",
    *,
    problem: int = 1,
    days: Given = None,
    by_days: Given = None,
    exercises: int | None = None,
    seed: int | None = None,
    title: str | None = None,
    author: str = "",
    style: str = "period",
    paper: str = "a4",
    templates: PathName | None = None,
    stylesheet: PathName | None = None,
) -> None:
    """One of the six problems worked for a comet, or so many ``exercises`` with their key."""
    look, chosen = look_of(style, paper, templates, stylesheet), as_comet(comet)
    title, author = short_enough("--title", title or chosen.name), short_enough("--author", author)
    times = choose_times(chosen, [] if days is None else np.array(days, object).ravel().tolist())
    if exercises is not None:
        if times or by_days is not None:
            raise EulerTablesError(
                "--exercises draws its own times; leave out --days, --date and --advance"
            )
        drawn = draw_exercises(
            look.notation, problem, chosen, exercises, 1 if seed is None else seed
        )
        ClassSheet(drawn, look, title, author).save(Path(path))
        return
    if seed is not None:
        raise EulerTablesError("--seed goes with --exercises")
    with located("--advance"):
        advance = None if by_days is None else given_days(by_days)
    desk = Desk(look.notation)
    worked = with_rows(desk, work_problem(desk, problem, chosen, times, advance))
    Handout(chosen, worked, look, title, author).save(Path(path))
