"""The figures that Euler printed, from the calculation file that the errata check."""

from functools import cache
from importlib.resources import files

from ..notation.angles import read_figure
from ..notation.figures import Figure
from ..notation.sheets import Sheet, sheet_under
from ..notation.splitting import split_rows


@cache
def paper_sheet() -> Sheet:
    text = files("euler_tables.data").joinpath("euler.csv").read_text("utf-8")
    sheet = sheet_under(split_rows(text), lambda keys: "formula" in keys, "comma")
    assert sheet is not None
    return sheet


def euler_figures() -> dict[str, Figure]:
    rows = (row.cells for row in paper_sheet().rows)
    return {name: read_figure(printed, ",") for name, _, printed, _ in rows if printed}
