"""The commands ``book`` and ``handout``."""

from typing import Any

import click

from ..api.documents import write_book, write_handout
from ..errors import EulerTablesError
from .comets import comet_from, comet_options, named_comet, times_from
from .console import say
from .options import (
    PATH,
    example,
    file_or_input,
    look_options,
    look_settings,
    observer_options,
    output_option,
    picked,
    reading_options,
)

_READING = ("seen_from", "hours_from", "clock", "site", "decimal", "encoding")


@click.command(epilog=example("book --paper letter -o book.pdf"))
@output_option(".pdf, .html", "output/euler-comets.pdf")
@look_options
def book(**options: Any) -> None:
    """Print the whole book: the table, the problems and the errata."""
    write_book(options["output"], **look_settings(options))
    say(f"Wrote {options['output']}")


@click.command(
    epilog=example(
        "handout --comet 1744 --problem 3",
        "handout --comet 1742 --exercises 8 --seed 5 -o class.pdf",
        "handout --comet 1744 --problem olbers",
    )
)
@click.option(
    "--problem", metavar="1-6|olbers", help="One of Euler's six, 1 unless given; or Olbers's."
)
@click.option(
    "--exercises", type=int, metavar="N", help="A class sheet of N exercises, with a key."
)
@click.option(
    "--seed",
    type=int,
    metavar="S",
    help="Another seed draws other exercises; 1 unless given.",
)
@click.option("--title", metavar="TEXT")
@click.option("--author", metavar="TEXT", default="")
@comet_options
@click.option(
    "--observations", type=PATH, metavar="FILE", help="Work Olbers's method on three of these."
)
@observer_options
@reading_options
@output_option(".pdf, .html", "output/handout.pdf")
@look_options
def handout(**options: Any) -> None:
    """Print a worked example, or exercises with a key, for any comet.

    \b
    1  the place from the time          4  the node and inclination from two places
    2  the orbit from three directions  5  from one day to another, by a series
    3  longitude and latitude           6  the orbit from three places
    olbers  the orbit from three places seen from the Earth

    The comet is that of 1680 unless you name one. Times are chosen for you; or give one for
    problems 1, 3 and 5, two for problem 4, and three for problems 2 and 6 and Olbers's.

    --observations takes a file as the command orbit does, with the same conventions; --equinox is
    then that of its places.
    """
    contents = picked(options, "exercises", "seed", "title", "author", *_READING)
    file, problem = options["observations"], options["problem"]
    if file:
        if problem == "1":  # which the API cannot tell from its default
            raise EulerTablesError("--problem 1 does not go with --observations")
        contents |= picked(options, "calendar", "equinox", "constant")
        contents |= {"observations": file_or_input(file), "comet": named_comet(options) or "1680"}
    else:
        contents["comet"] = comet_from(options, default="1680")
    contents["problem"] = 1 if problem is None else problem
    write_handout(options["output"], **times_from(options), **contents, **look_settings(options))
    say(f"Wrote {options['output']}")
