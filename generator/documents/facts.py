"""What places, orbits and lists of comets share: facts, listings and any working."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from ..errors import warn
from ..render.appearance import Appearance
from ..render.model import Block, Facts, Listing, Pages, Paragraph

if TYPE_CHECKING:
    from ..procedures.extracts import WorkingWithRows


@dataclass(frozen=True)
class Statement:
    title: str
    subtitle: str = ""
    facts: Sequence[tuple[str, str]] = ()
    note: str = ""
    listings: Sequence[Listing] = ()
    workings: Sequence["WorkingWithRows"] = ()

    def blocks(self) -> Iterator[Block]:
        yield from (self.title, Paragraph(self.subtitle), Facts(self.facts))
        for listing in self.listings:
            yield from ("", listing.caption) if listing.caption else ("",)
            yield listing
        if self.note:
            yield from ("", Paragraph(self.note))
        yield from (working for working, _ in self.workings)

    def pages(self, look: Appearance) -> Pages:
        from .table import extract  # which a terminal does without

        workings = [(working, extract(rows, look)) for working, rows in self.workings]
        context = {name: value for name, value in vars(self).items() if name != "title"}
        return Pages("listing.html", self.title, context | {"workings": workings})


def warn_of_lost_working(is_asked_for: bool) -> None:
    if is_asked_for:
        warn("JSON and CSV hold no working; it is in the text, a PDF or HTML")
