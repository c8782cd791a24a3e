"""Handouts of one worked example: a problem of Euler's, or Olbers's method."""

from dataclasses import dataclass

from ..orbits.comets.comet import Comet
from ..procedures.extracts import WorkingWithRows
from ..render.appearance import Appearance
from ..render.model import Document, Pages
from .comet_words import as_subject
from .olbers import OlbersSection
from .table import extract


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
            "subject": as_subject(self.comet, self.worked.working.problem),
            "source": self.comet.source,
        }
        return Pages("handout.html", self.title, context, self.author)


@dataclass(frozen=True)
class OlbersHandout(Document):
    section: OlbersSection
    source: str
    """Sentences for the foot of the page."""
    title: str
    author: str

    def pages(self, look: Appearance, paged: bool) -> Pages:
        context = {"section": self.section, "source": self.source}
        return Pages("olbers.html", self.title, context, self.author)
