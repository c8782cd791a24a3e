"""The rows of an ephemeris from JPL Horizons, which stand between $$SOE and $$EOE."""

import re

from ..errors import EulerTablesError
from .splitting import Row

_HEADINGS = {"hEcl-Lon": "heliocentric longitude", "hEcl-Lat": "heliocentric latitude"}
_DATE = re.compile(r"\s*((?:b ?)?\d+-\w+-\d+ [\d:.]+|\d+\.\d+)(.*)")


def horizons_rows(text: str) -> list[Row] | None:
    """The header and the places, without the pages of remarks around them; None for other text."""
    if "$$SOE" not in text:
        return None
    lines = [line.strip() for line in text.split("\n")]
    if "$$SOE" not in lines:
        return None
    start = lines.index("$$SOE")
    end = lines.index("$$EOE", start) if "$$EOE" in lines[start:] else len(lines)
    head = next((i for i in reversed(range(start)) if lines[i].strip("*")), None)
    if head is None or not lines[head].startswith("Date"):
        raise EulerTablesError(f"line {start + 1}: the headings that go above $$SOE are missing")
    has_commas = "," in lines[head]
    names = [name.strip() for name in lines[head].split("," if has_commas else None)]
    rows = [Row(head + 1, ("date", *(_HEADINGS.get(name, name) for name in names[1:])))]
    for index in filter(lines.__getitem__, range(start + 1, end)):
        cells = lines[index].split(",") if has_commas else _spaced_cells(lines[index])
        if not has_commas and len(cells) != len(names):
            raise EulerTablesError(
                f"line {index + 1}: the columns of this Horizons table cannot be told apart; "
                "ask Horizons for CSV"
            )
        rows.append(Row(index + 1, (_date(cells[0].strip()), *map(str.strip, cells[1:]))))
    return rows


def _spaced_cells(line: str) -> list[str]:
    """Without the marks for daylight and moonlight, which have no heading."""
    match = _DATE.match(line)
    return [match[1], *re.findall(r"\S*\d\S*|n\.a\.", match[2])] if match else []


def _date(text: str) -> str:
    """Horizons writes b for BC, and a Julian date bare."""
    if match := re.fullmatch(r"b ?(\d{1,4})(-.*)", text):
        year = 1 - int(match[1])
        return f"{'-' * (year < 0)}{abs(year):04}{match[2]}"
    return f"JD {text}" if re.fullmatch(r"\d+\.\d+", text) else text
