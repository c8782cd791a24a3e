"""A class sheet: what is asked, room for the answers, the tables, and the key."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby

from ..notation.figures import shortest
from ..notation.writing import Notation
from ..procedures.exercises.class_sheet import ClassSheet
from ..procedures.exercises.exercise import Named, Sought
from ..procedures.steps import Line
from ..render.appearance import Appearance
from ..render.layout.alignment import in_line
from ..render.model import Document, Listing, Pages
from .table import extract

_CAPTIONS = {"value": "Euler’s table, reconstructed", "sin": "Sines", "tan": "Tangents"}
_UNITS = {"angle": "′", "longitude": "′", "size": "%", "days": "\u00a0day"}


def _lined_up(rows: Iterable[Sequence[str]]) -> list[tuple[str, ...]]:
    return list(zip(*map(in_line, zip(*rows, strict=True)), strict=True))


def _line(named: Named, notation: Notation) -> Line:
    at = f"({notation.write(named.argument)})" if named.argument else ""
    return Line(named.label + at, notation.write(named.figure))


def _asked(sought: Sequence[Sought], notation: Notation) -> str:
    def tolerance(each: Sought) -> str:
        return notation.write(shortest(each.tolerance)) + _UNITS[each.kind]

    clauses = []
    for within, alike in groupby(sought, tolerance):
        *names, last = (f"{each.name}\u00a0{each.symbol}" for each in alike)
        clauses.append(f"{', '.join(names)}{' and ' * bool(names)}{last} within\u00a0{within}")
    *earlier, final = clauses
    return f"{', '.join(earlier)}{', and ' * bool(earlier)}{final}"


@dataclass(frozen=True)
class ClassSheetDocument(Document):
    sheet: ClassSheet
    title: str
    author: str

    def _questions(self, notation: Notation) -> Listing:
        """For each exercise a group, with a row for each of its places."""
        task, exercises = self.sheet.task, self.sheet.exercises
        rows = (
            ["" if index else f"{number}.", *task.places[index:][:1], *map(notation.write, row)]
            for number, exercise in enumerate(exercises, 1)
            for index, row in enumerate(exercise.givens)
        )
        heads = ["No.", *[""] * bool(task.places), *task.heads]
        return Listing(heads, _lined_up(rows), group=len(exercises[0].givens))

    def _answers(self, notation: Notation) -> Listing:
        sought = self.sheet.task.sought
        rows = (
            [label, *map(notation.write, map(Sought.rounded, sought, values))]
            for number, exercise in enumerate(self.sheet.exercises, 1)
            for label, values in ((f"{number}.", exercise.answers), ("true", exercise.true_answers))
        )
        return Listing(["No.", *(each.symbol for each in sought)], _lined_up(rows), group=2)

    def pages(self, look: Appearance, paged: bool) -> Pages:
        sheet, task, notation = self.sheet, self.sheet.task, look.notation
        context = {
            "sheet": sheet,
            "number": sheet.problem,
            "sketch": task.sketch,
            "shared": [_line(each, notation) for each in task.shared],
            "asked": _asked(task.sought, notation),
            "questions": self._questions(notation),
            "extracts": [
                (extract(each, look), _CAPTIONS[each.entries[0].column.name])
                for each in task.tables
            ],
            "key": self._answers(notation),
            "steps": [[_line(step, notation) for step in each.steps] for each in sheet.exercises],
        }
        template = "olbers-exercises.html" if isinstance(sheet.problem, str) else "exercises.html"
        return Pages(template, self.title, context, self.author)
