"""Handouts: one worked example, or exercises with their key."""

from dataclasses import dataclass

from ..orbits.comets.comet import Comet
from ..procedures.exercises import Exercises
from ..procedures.extracts import WorkingWithRows
from ..render.appearance import Appearance
from ..render.layout.alignment import in_line
from ..render.model import (
    Document,
    Listing,
    Pages,
)
from .comet_words import as_subject
from .table import extract

_CAPTIONS = {
    "euler": "Euler’s table, reconstructed",
    "trig": "Sines and tangents. A cosine is the sine of the complement",
}


@dataclass(frozen=True)
class HandoutDocument(Document):
    comet: Comet
    worked: WorkingWithRows
    title: str
    author: str

    def pages(self, look: Appearance, paged: bool) -> Pages:
        context = {
            "working": self.worked.working,
            "rows": extract(self.worked.rows, look),
            "subject": as_subject(self.comet),
            "source": self.comet.source,
        }
        return Pages("handout.html", self.title, context, self.author)


@dataclass(frozen=True)
class ExercisesDocument(Document):
    exercises: Exercises
    title: str
    author: str

    def _questions(self) -> Listing:
        """A row for each exercise; or for each of its places, where it has several."""
        questions = self.exercises.questions
        places = [line.place for line in questions[0] if line.place]
        width = len(questions[0]) // max(len(places), 1)
        heads = [line.quantity for line in questions[0][:width]]
        rows = [
            ("" if start else f"{number}.", *[place] * bool(places),
             *(line.figure for line in givens[start : start + width]))
            for number, givens in enumerate(questions, 1)
            for start, place in zip(range(0, len(givens), width), places or [""], strict=True)
        ]  # fmt: skip
        return lined_up(["No.", *["place"] * bool(places), *heads], rows, len(places) or 5)

    def _key(self) -> Listing:
        answers = [
            {result.name: result for result in each.results} for each in self.exercises.workings
        ]
        names = list(dict.fromkeys(name for answer in answers for name in answer))
        rows = [
            (label, *(getattr(answer.get(name), kind, "") for name in names))
            for number, answer in enumerate(answers, 1)
            for label, kind in ((f"{number}.", "by_hand"), ("", "exact"))
        ]
        return lined_up(["No.", *names], rows, 2)

    def pages(self, look: Appearance, paged: bool) -> Pages:
        exercises = self.exercises
        context = {
            "number": exercises.problem,
            "sketch": exercises.sketch,
            "shared": exercises.shared,
            "questions": self._questions(),
            "extracts": [
                (extract(table, look), _CAPTIONS[table.form.name]) for table in exercises.tables
            ],
            "key": self._key(),
        }
        return Pages("exercises.html", self.title, context, self.author)


def lined_up(heads: list[str], rows: list[tuple[str, ...]], group: int) -> Listing:
    columns = map(in_line, zip(*rows, strict=True))
    return Listing(heads, list(zip(*columns, strict=True)), group=group)
