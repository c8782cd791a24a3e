"""The few things that the check of Euler's paper shows, in prose, each with how sure it is."""

from dataclasses import dataclass
from typing import NamedTuple

from ...checking.causes import InheritedError
from ...checking.outcome import CheckedFigure, Outcome
from ...checking.paper import PaperEvidence, paper_evidence
from ...notation.figures import Figure
from ...notation.writing import TIME_MARKS, Notation
from ...procedures.paper import euler_figures


class Conclusion(NamedTuple):
    """Its texts may hold mathematics."""

    head: str
    section: str
    statement: str
    certainty: str


def opening(outcome: Outcome) -> list[str]:
    counts = outcome.counts()
    return [
        f"Euler’s arithmetic stands up well. Of the {len(outcome.entries)} figures that we can "
        f"check, {counts['exact'] + counts['close']} are right, or off only by rounding; "
        f"{counts['wrong']} are wrong, and the other {counts['inherited']} follow from those.",
        "We have seen no page of the paper: its figures are model-transcribed from a machine’s "
        "reading. A fault that stands alone may therefore be our copy’s. But one that is carried "
        "into later figures cannot be the work of a transcriber or a printer, for neither does "
        "the sums again.",
    ]


@dataclass(frozen=True)
class _Sources:
    """Every figure that the prose names, written out."""

    outcome: Outcome
    printed: dict[str, Figure]
    evidence: PaperEvidence
    notation: Notation

    def entry(self, name: str) -> CheckedFigure:
        return next(each for each in self.outcome.entries if each.name == name)

    def write(self, figure: Figure | None) -> str:
        assert figure is not None
        return self.notation.write(figure).removeprefix("0° ")

    def his(self, name: str) -> str:
        return self.write(self.printed[name])

    def right(self, name: str) -> str:
        return self.write(self.entry(name).right)

    def section(self, name: str) -> str:
        return (self.entry(name).note or "").partition(":")[0]

    def heirs(self, name: str) -> int:
        causes = (each.cause for each in self.outcome.entries)
        return sum(isinstance(cause, InheritedError) and name in cause.steps for cause in causes)

    def shift(self, name: str) -> str:
        return self.notation.write(self.evidence.shifts[name]) + "″"


def conclusions(outcome: Outcome, decimal_mark: str) -> list[Conclusion]:
    """In the order of the paper. Logarithms keep Euler's brackets, so that his digits show."""
    sources = _Sources(
        outcome, euler_figures(), paper_evidence(), Notation(decimal_mark, "bracket")
    )
    return [each(sources) for each in (_constant, _daily_area, _row, _ten_days, _eleven_days)]


def _constant(s: _Sources) -> Conclusion:
    evidence = s.evidence
    year = f"{evidence.year_days}ᵈ {s.write(evidence.rest_of_year).translate(TIME_MARKS)}"
    year = year.replace(" ", "\u00a0")
    return Conclusion(
        "The constant",
        s.section("K"),
        f"Euler gives $K$ as {s.his('K')}, but his own year of {year} makes it {s.right('K')}: "
        f"only {evidence.sound_places} of the {s.printed['K'].places} places hold. He seems to "
        f"have rounded the Earth’s daily motion to {s.write(evidence.motion_in_thirds)}, which "
        f"gives {s.write(evidence.constant_by_thirds)}, although the text has only "
        f"{s.his('daily_motion')}. $N$ depends on $K$, and so does every angle of his example; "
        f"yet the error is worth only {s.shift('K')} after eleven days.",
        "The figure is certainly his, for its triple is printed beside it. The rounding is our "
        "inference, but it accounts for every digit.",
    )


def _daily_area(s: _Sources) -> Conclusion:
    return Conclusion(
        "The comet’s number",
        s.section("N"),
        f"For the comet of 1680 he finds $N$ = {s.his('N')}, where his own $K$ gives "
        f"{s.right('N')}. The slip runs through the whole example, and does no harm: it is "
        f"worth only {s.shift('N')} after eleven days.",
        f"It is certainly his, for {s.heirs('N')} later figures carry it. We cannot tell how it "
        "arose.",
    )


def _row(s: _Sources) -> Conclusion:
    return Conclusion(
        "The table",
        s.section("row"),
        f"Of the two rows that he quotes, that for 168° is right. For 167° he has {s.his('row')}, "
        f"where the true value is {s.write(s.evidence.row)}.",
        f"It is certainly the figure that he used, for his difference, {s.his('row_difference')}, "
        f"and his excess, {s.his('excess')}, are both taken from it. Two rows cannot tell us how "
        "good the rest of his table was.",
    )


def _ten_days(s: _Sources) -> Conclusion:
    evidence = s.evidence
    whole, second, third = map(s.write, evidence.partial_products)
    return Conclusion(
        "The tenth day",
        s.section("proportion"),
        f"His angle of {s.his('proportion')} is right: the true one is "
        f"{s.write(evidence.ten_days)}. Simple proportion, from which he starts, would give "
        f"{s.write(evidence.by_division)}; but our copy of that division is broken, and leaves "
        f"only {s.his('fragment_1')}; {s.his('fragment_2')}; and {s.his('fragment_3')}. These look "
        f"like the lines of a multiplication, for {s.his('excess')} times {s.his('per_minute')} is "
        f"{whole} + {second} + {third}, or {s.write(evidence.product)} minutes. If so, he "
        "multiplied where he should have divided, and luck gave him the right minute.",
        "The angle is certain, and he confirms it by logarithms. The multiplication is our "
        "conjecture: it fits every digit but one, and should be tried against the printed page. We "
        "count no error here.",
    )


def _eleven_days(s: _Sources) -> Conclusion:
    return Conclusion(
        "The eleventh day",
        s.section("series_second"),
        "This is the only slip that shows in an angle. He finds the second term of his series "
        f"rightly, as {s.his('second')}, and then enters it as {s.his('series_second')}. So he "
        f"ends with {s.his('eleven_day_angle')}, where the right term gives "
        f"{s.right('eleven_day_angle')}, and the cubic equation "
        f"{s.write(s.evidence.eleven_days)}.",
        f"The slip is certainly his, for {s.heirs('series_second')} later figures carry it. "
        f"Perhaps he misread one digit of his logarithm, {s.his('log_second')}: the wrong term is "
        f"the number of {s.write(s.evidence.misread_logarithm)}.",
    )
