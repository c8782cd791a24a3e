"""The comet that a user means: built in, listed in a file, or given by its elements."""

from dataclasses import replace
from pathlib import Path

from ..engine.constants import CONSTANTS
from ..errors import EulerTablesError, one_of
from ..notation.dates import CALENDARS
from ..notation.values import Given
from .catalogue import built_in_comet
from .comet import Comet, make_comet
from .element_files import find_listed, read_element_file


def choose_comet(
    name: str | None,
    file: Path | None,
    typed: dict[str, Given],
    *,
    as_parabola: bool = False,
    calendar: str | None = None,
    constant: str | None = None,
    from_noon: bool = False,
) -> Comet:
    """``typed`` holds arguments of `make_comet`, with None for those not given."""
    given = {key: value for key, value in typed.items() if value is not None}
    if given and (name or file):
        flag = "--" + next(iter(given)).removesuffix("_au").replace("_", "-")
        raise EulerTablesError(
            f"{flag} cannot go with --comet or --elements, which give the whole orbit"
        )
    if file:
        comet = find_listed(read_element_file(file), name).as_parabola(as_parabola)
    elif name:
        comet = built_in_comet(name)
    elif "perihelion_distance_au" in given:
        comet = make_comet(**given, calendar=calendar, from_noon=from_noon)
    else:
        raise EulerTablesError("name a comet: give --comet, --elements or --perihelion-distance")
    return replace(
        comet,
        calendar=one_of("calendar", calendar, CALENDARS) if calendar else comet.calendar,
        constant=one_of("constant", constant, CONSTANTS) if constant else comet.constant,
    )
