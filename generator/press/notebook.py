"""Tables and reports as plain HTML tables, which a notebook styles in its own way."""

from ..checking.report import Outcome
from .look import Look
from .markup import fill
from .report_layout import lay_out_report
from .strips import Printing
from .table_layout import grid_of, titles

_MOST_ROWS = 360


def table_in_notebook(printing: Printing, title: str | None) -> str:
    printing = printing.with_defaults("none")
    runs = [printing.run_from(0, _MOST_ROWS)]
    if runs[0].stop < min(_MOST_ROWS, len(printing.table)):  # the columns change there
        runs.append(printing.run_from(runs[0].stop, _MOST_ROWS - runs[0].stop))
    return fill(
        "notebook.html",
        printing.look,
        caption=title or titles(printing)[0],
        grids=[grid_of(printing.strips(rows)) for rows in runs],
        left_out=len(printing.table) - runs[-1].stop,
        report=None,
    )


def report_in_notebook(outcome: Outcome) -> str:
    look = Look("modern")
    report = lay_out_report(outcome, look, paged=True)
    return fill("notebook.html", look, caption=outcome.source, grids=[], left_out=0, report=report)
