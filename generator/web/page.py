"""What a job's page declares, and what it answers."""

import io
import mimetypes
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ..api.front_ends import PAPERS, STYLES
from .fields import Field, Submission

LOOK = (
    Field("style", "Style", "--style", "choice", choices={each: each.title() for each in STYLES}),
    Field("paper", "Paper", "--paper", "choice", choices={each: each.title() for each in PAPERS}),
)
BOOKLET = Field("booklet", "Arrange the PDF for folding, as a booklet", "--booklet", "tick")
_TEXT_TYPES = {"tex": "application/x-tex", "tsv": "text/tab-separated-values"}


class MadeFile(NamedTuple):
    name: str
    data: bytes

    @property
    def media_type(self) -> str:
        ending = self.name.rpartition(".")[2]
        return _TEXT_TYPES.get(ending) or mimetypes.types_map.get(f".{ending}", "text/plain")


def saved(save: Callable[..., object], name: str, **look: object) -> MadeFile:
    """By a result's `save`, in the format that the name's ending gives."""
    save(stream := io.BytesIO(), format=name.rpartition(".")[2], **look)
    return MadeFile(name, stream.getvalue())


def look_for(submission: Submission, format_: str) -> tuple[Field, ...]:
    """The fields that bear on that format."""
    return (*LOOK, BOOKLET) if format_ == "pdf" and submission.wanted != "view" else LOOK


@dataclass(frozen=True, kw_only=True)
class Answer:
    command: str
    context: Mapping[str, object] = field(default_factory=dict)
    """For the template of the page's result."""
    shown: MadeFile | None = None
    """A picture or a document, which that template finds at ``shown_url``."""
    download: MadeFile | None = None
    """With this, the result on the page stays as it is."""


class Example(NamedTuple):
    label: str
    values: Callable[[], Mapping[str, str]]


@dataclass(frozen=True, kw_only=True)
class JobPage:
    name: str
    """Its address; and its templates are web/NAME.html and web/NAME-result.html."""
    title: str
    purpose: str
    fields: tuple[Field, ...]
    examples: Mapping[str, Example]
    """It opens with the first."""
    answer: Callable[[Submission], Answer]
    """Called in a worker."""
    aliases: Mapping[str, str] = field(default_factory=dict)
    """The field for each parameter of the API that has none of its own name."""

    def field_for(self, parameter: str) -> Field | None:
        name = self.aliases.get(parameter, parameter)
        return next((each for each in self.fields if each.name == name), None)
