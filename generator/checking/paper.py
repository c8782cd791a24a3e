"""The check of Euler's paper, and the further figures by which its faults are understood."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cache

from ..notation.figures import THIRDS, Figure, shortest, to_places, to_seconds
from ..notation.values import exact
from ..numerics.cubic import anomaly_from_area
from ..procedures.paper import euler_figures, paper_grid
from .calculation.calculation_check import check_calculation
from .calculation.steps import read_calculation
from .causes import RoundedOtherwise
from .outcome import Outcome


def check_paper() -> Outcome:
    grid = paper_grid()
    # Each note of that file is a section, a colon and the step's label.
    notes = {name: note for name, _, _, note in (row.cells for row in grid.rows)}
    labels = {name: label for name, note in notes.items() if (label := note.partition(": ")[2])}
    outcome, evidence = check_calculation(grid, "Euler’s paper", None), paper_evidence()
    rounding = RoundedOtherwise("daily_motion", evidence.motion_in_thirds)
    entries = tuple(
        each._replace(cause=rounding) if each.as_read == evidence.constant_by_thirds else each
        for each in outcome.entries
    )
    return replace(outcome, entries=entries, labels=labels)


@dataclass(frozen=True)
class PaperEvidence:
    year_days: int
    rest_of_year: Figure
    """In hours, minutes and seconds."""
    sound_places: int
    """To which the printed K rounds as the true one does."""
    motion_in_thirds: Figure
    """The Earth's daily motion, from the stated year."""
    constant_by_thirds: Figure
    row: Figure
    """At 167°, to two more places than Euler's."""
    ten_days: Figure
    eleven_days: Figure
    """The anomalies by the cubic equation."""
    shifts: dict[str, Figure]
    """In seconds: how far the errors of K and of N, each alone, move the latter."""
    by_division: Figure
    partial_products: tuple[Figure, ...]
    """Of the excess and each digit of the difference for 1′, cut off as by hand."""
    product: Figure
    misread_logarithm: Figure
    """That whose number is the second term as it stands in the series."""


@cache
def paper_evidence() -> PaperEvidence:
    calculation, his = read_calculation(paper_grid()), euler_figures()
    m, true = calculation.m, {name: exact(value) for name, value in calculation.exact.items()}
    motion = Figure(0, 0, THIRDS).like(true["daily_motion"])
    year_days, rest = divmod(true["year"], 1)

    def anomaly(days: int, factor: Fraction = Fraction(1)) -> Fraction:
        return exact(anomaly_from_area(m, m.number(days * factor * true["N"])))

    ten, eleven = anomaly(10), anomaly(11)
    excess, logarithm = his["excess"], his["log_second"]
    products = tuple(
        excess._replace(units=excess.units * int(digit) // 10**place)
        for place, digit in enumerate(str(his["per_minute"].units))
        if digit != "0"
    )
    misread_by = exact(m.log10(m.number(his["series_second"].value))) - logarithm.value
    return PaperEvidence(
        year_days=year_days,
        rest_of_year=to_seconds(rest * 24),
        sound_places=max(
            places
            for places in range(his["K"].places + 1)
            if to_places(his["K"].value, places) == to_places(true["K"], places)
        ),
        motion_in_thirds=motion,
        constant_by_thirds=his["K"].like(true["root2_pi"] * motion.value / 360),
        row=his["row"].finer(2).like(true["row"]),
        ten_days=to_seconds(ten),
        eleven_days=to_seconds(eleven, 1),
        shifts={
            name: shortest(3600 * abs(anomaly(11, his[name].value / true[name]) - eleven), 1)
            for name in ("K", "N")
        },
        by_division=to_seconds(Fraction(ten // 1) + excess.value / his["row_difference"].value),
        partial_products=products,
        product=to_places(Fraction(sum(each.units for each in products), excess.scale), 2),
        misread_logarithm=logarithm.like(logarithm.value + shortest(misread_by, 1).value),
    )
