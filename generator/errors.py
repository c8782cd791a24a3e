"""The one error and the one warning that the package raises, and help with their wording."""

import difflib
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral


class EulerTablesError(ValueError):
    """Bad input, or a request that cannot be met. The message names the place and the cause."""


class EulerTablesWarning(UserWarning):
    """The result stands, but there is something to know about it."""


def warn(message: str) -> None:
    warnings.warn(message, EulerTablesWarning, stacklevel=3)


def quote(text: object) -> str:
    """A user's text, short and on one line, for a message."""
    shown = "".join(char if char.isprintable() else " " for char in str(text)[:61])
    return f"“{shown[:57]}…”" if len(shown) > 60 else f"“{shown}”"


@contextmanager
def located(place: str) -> Iterator[None]:
    """Put the place (a flag, a file, a line) before the message of any error raised inside."""
    try:
        yield
    except EulerTablesError as error:
        raise type(error)(f"{place}: {error}") from None


def unknown(kind: str, name: str, known: Collection[str]) -> EulerTablesError:
    """The error for a name that is not among the known ones, with the nearest suggested."""
    folded = {choice.casefold(): choice for choice in known}
    nearest = difflib.get_close_matches(str(name).casefold()[:100], folded, n=1, cutoff=0.5)
    message = f"there is no {kind} {quote(name)}."
    if nearest:
        message += f" Did you mean {quote(folded[nearest[0]])}?"
    if 0 < len(known) <= 12:
        message += f" Choose from {', '.join(known)}."
    return EulerTablesError(message)


def one_of(kind: str, name: str, known: Collection[str]) -> str:
    if name not in known:
        raise unknown(kind, name, known)
    return name


def within(name: str, count: object, least: int, most: int) -> int:
    if not isinstance(count, Integral) or not least <= int(count) <= most:
        raise EulerTablesError(
            f"{name} must be a whole number from {least:,} to {most:,}, not {quote(count)}"
        )
    return int(count)
