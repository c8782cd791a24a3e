"""What a renderer is handed: frozen values that say what is to be shown, and not how."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, ClassVar, TypeAlias

from .appearance import Appearance

if TYPE_CHECKING:
    from ..procedures.steps import Step, Working
    from .layout.written_table import WrittenTable


@dataclass(frozen=True)
class Paragraph:
    text: str
    indent: int = 0
    hanging: int = 0
    """The indent of its later lines."""
    has_mathematics: bool = False
    """Between $ signs, and so never in a user's text."""


@dataclass(frozen=True)
class Facts:
    """Names, each with its value."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Listing:
    heads: Sequence[str]
    """Our own words, which may hold mathematics."""
    rows: Sequence[Sequence[str]]
    wordy: Collection[int] = ()
    """The columns of words, which are set flush left."""
    unbroken: Collection[int] = ()
    """Those set flush left that must keep to one line."""
    group: int = 5
    """The rows that stand together on a page."""
    caption: str = ""


@dataclass(frozen=True)
class TableBlock:
    """A table of figures, which each renderer breaks up to suit its medium."""

    written: "WrittenTable"
    title: str
    subtitle: str = ""
    note: "Callable[[WrittenTable], str] | None" = None
    """Of the table as it is finally set. Without one it is an extract, and stands among prose."""
    heading: str = ""
    """The user's own, in place of the title."""
    span: str = ""
    """For a title page, if it serves more arguments than it lists."""
    fills_openings: bool = False
    """On paper: whether it is shared evenly among facing pages."""


@dataclass(frozen=True)
class Steps:
    """Of a calculation by hand that is none of Euler's six problems."""

    steps: Sequence["Step"]


Block: TypeAlias = "str | Paragraph | Facts | Listing | TableBlock | Steps | Working"
"""A piece of plain text. A string is one line."""


@dataclass(frozen=True)
class Pages:
    """For HTML and PDF: a template, and what fills it."""

    template: str
    title: str
    context: Mapping[str, object] = field(default_factory=dict)
    author: str = ""


@dataclass(frozen=True)
class BookPart:
    """What begins a new page of the book."""

    kind: str
    suffix: str
    """For its ids, if an earlier part has the same."""
    id: str = ""
    """Of a table or a handout; a chapter's template has its own."""
    body: "TableBlock | Pages | None" = None
    heading: str = ""
    """A table's own, in place of its title."""
    entry: str = ""
    """In the contents, for a table or a handout."""
    problems: Sequence[int] = ()


@dataclass(frozen=True)
class Records:
    """For CSV."""

    header: Sequence[str]
    rows: Iterable[Sequence[object]]
    has_users_text: bool = False


@dataclass(frozen=True)
class Data:
    """For JSON. The ``rows``, of which there may be millions, join the value under that key."""

    value: Mapping[str, object] | Sequence[object]
    rows: Records | None = None


class Document(ABC):
    """Each kind is a frozen dataclass, which gives what it says in the values above."""

    formats: ClassVar[tuple[str, ...]] = ("pdf", "html")

    @abstractmethod
    def pages(self, look: Appearance, paged: bool) -> Pages | TableBlock:
        """``paged`` is for paper, which holds less than a screen."""


class DataDocument(Document):
    """One that can also go to a terminal, or to a program."""

    formats: ClassVar[tuple[str, ...]] = (*Document.formats, "csv", "json", "txt")

    @abstractmethod
    def text(self, look: Appearance) -> Iterable[Block]: ...

    @abstractmethod
    def records(self) -> Records: ...

    @abstractmethod
    def data(self) -> Data: ...
