"""What places, orbits and lists of comets share: facts, listings and any working."""

import textwrap
from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from .comet_words import Facts
from .listing import Listing, aligned_lines
from .publication import Answer

if TYPE_CHECKING:
    from ..examples.extracts import Worked
    from .markup import Document


@dataclass(frozen=True)
class Contents:
    title: str
    subtitle: str = ""
    facts: Facts | tuple[()] = ()
    note: str = ""
    listings: Sequence[Listing] = ()
    workings: Sequence["Worked"] = ()


class FactSheet(Answer):
    @abstractmethod
    def contents(self, for_terminal: bool) -> Contents: ...

    def lines(self) -> Iterator[str]:
        contents = self.contents(for_terminal=True)
        yield contents.title
        yield from textwrap.wrap(contents.subtitle, 79)
        yield from ("  " + line for line in aligned_lines([], contents.facts, wordy=(0, 1)))
        for listing in contents.listings:
            yield ""
            yield from listing.lines()
        if contents.note:
            yield ""
            yield from textwrap.wrap(contents.note, 79)
        for working, _ in contents.workings:
            from .sums import working_lines

            yield from working_lines(working)

    def document(self, paged: bool) -> "Document":
        from .markup import Document
        from .table_layout import extract

        contents = self.contents(for_terminal=False)
        workings = [
            (working, extract(rows, self.look, paged)) for working, rows in contents.workings
        ]
        columns = max((len(listing.heads) for listing in contents.listings), default=0)
        is_wide = columns > (7 if self.look.paper == "a5" else 10)
        context = vars(contents) | {"workings": workings, "is_wide": is_wide}
        del context["title"]
        return Document("listing.html", contents.title, context)
