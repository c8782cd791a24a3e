"""Element files as downloaded: the Minor Planet Center's CometEls.txt and JPL's ELEMENTS.COMET."""

import re
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from ..errors import EulerTablesError, located, quote, unknown, warn
from ..notation.decoding import decode, read_bytes
from ..notation.numbers import read_number
from .comet import Comet, make_comet

NEARLY_PARABOLIC = Fraction(1, 1000)
"""An eccentricity this near to 1 is taken as 1, with a note."""

_JPL_LINE = re.compile(
    r"(?P<name>\S.{0,60}?) +-?\d+ +(?P<q>\S+) +(?P<e>\S+) +(?P<i>\S+) +(?P<w>\S+) +(?P<node>\S+) +"
    r"(?P<year>-?\d{1,4})(?P<month>\d\d)(?P<day>\d\d\.\d+)(?: |$)",
    re.ASCII,
)
_MPC_DATE = re.compile(r"(?<= )([- \S]{3}\S) (\d\d) ([ \d]\d\.\d{4}) ", re.ASCII)
_MPC_DATE_COLUMN = 14
_MPC_COLUMNS = {
    "q": (30, 39), "e": (41, 49), "w": (51, 59), "node": (61, 69), "i": (71, 79),
    "name": (102, 158),
}  # fmt: skip


@dataclass(frozen=True)
class Listed:
    """A comet as a file lists it, before anyone has agreed to take it as a parabola."""

    comet: Comet
    eccentricity: Fraction

    def as_parabola(self, insist: bool) -> Comet:
        stated = f"{self.comet.name} has e = {float(self.eccentricity):.8g}"
        if abs(self.eccentricity - 1) > NEARLY_PARABOLIC:
            if not insist:
                raise EulerTablesError(
                    f"{stated}, and a parabola has e = 1; --as-parabola goes on regardless"
                )
            warn(f"{stated}; taken as a parabola, its places are good only near perihelion")
        elif self.eccentricity != 1:
            warn(f"{stated}; the orbit is taken as a parabola")
        return self.comet


def read_element_file(path: Path) -> list[Listed]:
    with located(str(path)):
        return read_elements(decode(read_bytes(path)), path.name)


def read_elements(text: str, file_name: str) -> list[Listed]:
    """Every line that can be read. The others are reported."""
    listed, faults = [], []
    for number, line in enumerate(text.split("\n"), 1):
        if re.match(r"\s*(?:$|#|Num +Name|[- ]+$)", line[:400]):
            continue
        try:
            listed.append(_read_line(line[:400].replace("\u00a0", " "), file_name))
        except EulerTablesError as error:
            faults.append(f"line {number}: {error}")
    if not listed:
        raise EulerTablesError(f"found no comet in MPC or JPL format. {' '.join(faults[:1])}")
    for fault in faults[:5]:
        warn(f"{file_name}, {fault}; that line is left out")
    if len(faults) > 5:
        warn(f"{file_name}: {len(faults) - 5} more lines cannot be read, and are left out")
    return listed


def _read_line(line: str, file_name: str) -> Listed:
    if match := _MPC_DATE.search(line[:40]):
        shift = match.start() - _MPC_DATE_COLUMN  # copying often loses the opening spaces
        fields = {key: line[a + shift : b + shift].strip() for key, (a, b) in _MPC_COLUMNS.items()}
        fields["name"] = fields["name"] or line[: match.start()].strip()
        year, month, day = (part.strip() for part in match.groups())
        publisher = "Minor Planet Center"
    elif match := _JPL_LINE.match(" ".join(line.split())):
        fields = match.groupdict()
        year, month, day = fields["year"], fields["month"], fields["day"]
        publisher = "JPL Solar System Dynamics"
    else:
        raise EulerTablesError(f"{quote(line.strip())} is in neither the MPC's nor JPL's format")
    if not re.fullmatch(r"-?\d+", year, re.ASCII):
        raise EulerTablesError(f"the year {quote(year)} of {quote(fields['name'])} is no number")
    for key in ("q", "e", "i", "w", "node"):
        if not re.fullmatch(r"\d*\.\d+", fields[key], re.ASCII):
            raise EulerTablesError(f"{key} is {quote(fields[key])}, which is no decimal number")
    try:
        comet = make_comet(
            perihelion_distance_au=fields["q"],
            perihelion_time=f"{int(year):05}-{month}-{day}".removeprefix("0"),
            node=fields["node"],
            inclination=fields["i"],
            argument=fields["w"],
            equinox=2000,
            constant="gauss",
            title=fields["name"],
            source=f"{file_name}, in the format of the {publisher}",
        )
    except EulerTablesError as error:
        raise EulerTablesError(str(error).removeprefix("--")) from None
    return Listed(comet, read_number(fields["e"]).value)


def find_listed(listed: list[Listed], name: str | None) -> Listed:
    """By full name, designation or discoverer, or by any part of the name that only one has."""
    if name is None:
        if len(listed) == 1:
            return listed[0]
        raise EulerTablesError(
            f"the file lists {len(listed)} comets; choose one with --comet, "
            f"such as {quote(listed[0].comet.name)}"
        )
    wanted = _squeezed(name)
    names = [_squeezed(entry.comet.name) for entry in listed]
    whole = [
        i
        for i, full in enumerate(names)
        if wanted in (full, *re.split(r"[()]|(?<=\d[pid])/", full))
    ]
    found = whole or [i for i, full in enumerate(names) if wanted in full]
    if not wanted or not found:
        raise unknown("comet", name, [entry.comet.name for entry in listed])
    candidates = list(dict.fromkeys(listed[i] for i in found))
    if len(candidates) > 1:
        some = ", ".join(entry.comet.name for entry in candidates[:5])
        raise EulerTablesError(f"{quote(name)} fits {len(candidates)} comets, among them {some}")
    return candidates[0]


def _squeezed(name: str) -> str:
    return "".join(name.casefold().split())
