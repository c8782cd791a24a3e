"""Every parser as a function of any text, for the property tests and the fuzzer."""

import warnings
from contextlib import suppress
from pathlib import Path

import euler_tables as et
from euler_tables.comets.element_files import read_elements
from euler_tables.notation.angles import read_angle, read_figure
from euler_tables.notation.dates import read_date
from euler_tables.notation.numbers import read_number


def _through_a_file(read, head=""):
    def parse(text):
        (path := Path("parsed.csv")).write_text(head + text, "utf-8", "replace")
        return read(path)

    return parse


PARSERS = {
    "number": read_number,
    "angle": read_angle,
    "dotted angle": lambda text: read_angle(text, dotted=True),
    "figure": read_figure,
    "date": read_date,
    "steps": lambda text: et.table("logs", 1, 5, steps=text),
    "elements": lambda text: read_elements(text, "comets.txt"),
    "formula": _through_a_file(et.check, "name;formula;printed\na;;2\nb;a*a;5\nc;"),
    "table": _through_a_file(et.check),
    "rows": _through_a_file(et.check, "deg,value\n167,234.1491\n168,296.6044\n169,383.7628\n"),
    "places": _through_a_file(et.find_orbit, "days,longitude,latitude\n0,10,1\n"),
}


def parse(name, text):
    """Anything but a value or our own error is a fault."""
    with warnings.catch_warnings(), suppress(et.EulerTablesError):
        warnings.simplefilter("error", RuntimeWarning)
        warnings.simplefilter("ignore", et.EulerTablesWarning)
        return PARSERS[name](text)
    return et.EulerTablesError
