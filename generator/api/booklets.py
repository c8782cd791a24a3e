"""A user's PDF as a booklet."""

from os import PathLike
from pathlib import Path
from typing import BinaryIO, cast

from ..errors import EulerTablesError, choice, located
from ..front_end import keeping_notices
from ..readers.decoding import read_bytes
from ..readers.user_files import Input, path_of, user_file
from ..render.appearance import SHEETS
from ..render.files import refuse_overwriting, replacing
from .results import NEEDS_BYTES, Output, chosen_format, takes_text


def write_booklet(path: Output, pdf: Input, *, paper: str | None = None) -> tuple[str, ...]:
    """Impose an existing PDF for folding, and return the notices that this gave.

    Args:
        path: A file, written whole or not at all; or an open binary stream.
        pdf: A file, or an open binary stream.
        paper: The sheets: "a4", "a3", "a5", "letter" or "tabloid". By default letter for pages of
            American sizes, and else A4.

    >>> import euler_tables
    >>> euler_tables.table("logs", 1, 10).save("logs.pdf", paper="a5")
    ()
    >>> write_booklet("folded.pdf", "logs.pdf")
    ()
    """
    from ..render.booklet.user_pdfs import imposed_copy  # pypdf is slow to import

    source = user_file(pdf)
    sheet = None if paper is None else choice("paper", paper, SHEETS)
    if isinstance(path, str | PathLike):
        chosen_format(path, None, ["pdf"])
        refuse_overwriting(Path(path), path_of(source))
    elif takes_text(path):
        raise EulerTablesError(NEEDS_BYTES)
    with keeping_notices() as notices, located(str(source)):
        booklet = imposed_copy(read_bytes(source), sheet)
    if isinstance(path, str | PathLike):
        with replacing(Path(path)) as file:
            file.write(booklet)
    else:
        cast(BinaryIO, path).write(booklet)
    return tuple(notices)
