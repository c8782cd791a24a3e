"""Checking a file, whichever kind it is, and checking Euler's paper."""

import math
from pathlib import Path

from ..errors import EulerTablesError, located
from ..examples.paper import paper_sheet
from ..notation.sheets import read_rows, sheet_of_figures
from ..tables.forms import form_named
from .calculation import calculation_sheet
from .calculation_check import check_calculation
from .report import Outcome
from .table_check import check_table


def check_file(
    path: Path,
    *,
    form: str | None = None,
    columns: tuple[str, ...] | None = None,
    tolerance: float | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> Outcome:
    if tolerance is not None and not 0 <= tolerance < math.inf:
        raise EulerTablesError("--tolerance is a number of units in the last place, 0 or more")
    if form:
        form_named(form).chosen(columns)
    with located(str(path)):
        rows = read_rows(path, encoding)
        if sheet := calculation_sheet(rows, decimal):
            if form or columns:
                raise EulerTablesError(
                    "--form and --columns are for tables, and this is a calculation"
                )
            return check_calculation(sheet, path.name, tolerance)
        return check_table(sheet_of_figures(rows, decimal), path.name, form, columns, tolerance)


def check_paper() -> Outcome:
    return check_calculation(paper_sheet(), "Euler’s paper", None, by_notes=True)
