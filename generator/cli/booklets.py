"""The command ``booklet``."""

from pathlib import Path

import click

from ..api.booklets import write_booklet
from ..api.front_ends import SHEETS
from .console import say
from .options import PATH, example, file_or_input


@click.command(epilog=example("table --paper a5 -o table.pdf", "booklet table.pdf -o folded.pdf"))
@click.argument("file", type=PATH)
@click.option(
    "-o", "--output", type=PATH, metavar="FILE", help="By default beside FILE, as NAME-booklet.pdf."
)
@click.option(
    "--paper",
    metavar="|".join(SHEETS),
    help="The sheets. By default letter for pages of American sizes, and else A4.",
)
def booklet(file: Path, output: Path | None, paper: str | None) -> None:
    """Impose any PDF for folding, two pages to a side.

    Print the result on both sides, flipping on the short edge, and fold the pile in the middle.
    """
    if output is None and str(file) == "-":
        raise click.UsageError("standard input has no name, so give --output")
    output = output or file.parent / f"{file.stem}-booklet.pdf"
    write_booklet(output, file_or_input(file), paper=paper and paper.lower())
    say(f"Wrote {output}")
