"""The book."""

from dataclasses import dataclass, replace

from ..checking.outcome import Outcome
from ..notation.dates import write_date_in_words
from ..notation.figures import Figure, nearest_whole, to_longitude
from ..notation.writing import DIGIT_SPACE, Notation
from ..procedures.book_examples import Book, work_book
from ..procedures.failing_formulae import failing_formulae
from ..render.appearance import Appearance
from ..render.model import (
    Document,
    Listing,
    Pages,
    TableBlock,
)
from ..tables.forms import Head
from ..tables.table import ComputedTable
from .comet_words import as_subject
from .reports.lines import lay_out_report
from .table import chapter_table

_LOGARITHMS = Head("Logarithmi ad tabulam", "Logarithms to Euler’s table")
_EXTRACT = "These are the rows that the examples consult, in blocks of five."
_DIGITS = " Only the digits of a number matter here: its size gives the characteristic."


@dataclass(frozen=True)
class BookDocument(Document):
    errata: Outcome

    def _halley(self, book: Book, notation: Notation) -> Listing:
        rows = [
            (
                write_date_in_words(place.moment, "julian", from_noon=True),
                str(place.printed_distance),
                str(nearest_whole(place.distance)),
                notation.in_zodiac(to_longitude(place.printed_longitude), DIGIT_SPACE),
                notation.in_zodiac(to_longitude(place.longitude), DIGIT_SPACE),
                notation.offset(Figure(nearest_whole(place.longitude_miss_arcsec))),
            )
            for place in book.halleys_places
        ]
        heads = ("Date", "Halley’s distance", "Ours", "Halley’s longitude", "Ours", "Gap")
        return Listing(heads, rows, unbroken=(0,), group=4)

    def pages(self, look: Appearance, paged: bool) -> Pages:
        from .observed_comet import observed_comet  # which loads SciPy

        book = work_book(look.notation)

        def chapter(table: ComputedTable, remark: str = "") -> TableBlock:
            return chapter_table(table, look, remark)

        logarithms = replace(book.logarithms, form=replace(book.logarithms.form, title=_LOGARITHMS))
        context = {
            "book": book,
            "main_tables": [chapter(book.areas), chapter(logarithms)],
            "aid_tables": [
                chapter(book.trig_rows, _EXTRACT),
                chapter(book.log_rows, _EXTRACT + _DIGITS),
            ],
            "subjects": [as_subject(each.comet) for each in book.chapters],
            "halley": self._halley(book, look.notation),
            "observed": observed_comet(look),
            "report": lay_out_report(self.errata, look, paged, is_errata=True),
            "formulae": failing_formulae(),
        }
        title = (
            "Tabulae motus cometarum in orbitis parabolicis"
            if look.is_period
            else "Comets in parabolic orbits"
        )
        return Pages("book.html", title, context, "euler-tables, after Leonhard Euler")
