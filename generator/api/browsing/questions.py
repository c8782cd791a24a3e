"""Where the reading of a page is in doubt: a question, and the arguments that each reply sets."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from ...checking.notices import Notice
from ...checking.outcome import Outcome
from ...documents.reports.labels import labels_of
from ...documents.reports.notice_sentences import word_notice
from ...errors import EulerTablesError, quote
from ...readers.columns import BY_OTHER_MARKS
from ...readers.decoding import declared_encoding
from ...readers.grids import is_text
from ...tables.built_in import FORMS

ENCODINGS = {
    "cp1252": "Western European", "cp1250": "Central European", "cp1251": "Cyrillic",
    "cp1253": "Greek", "mac-roman": "Old Macintosh", "cp850": "DOS",
}  # fmt: skip


class Reply(NamedTuple):
    words: str
    sets: Mapping[str, str]
    leads_to: str = ""
    """An argument that the user has yet to give."""


class Question(NamedTuple):
    words: str
    reason: str
    replies: list[Reply]

    @property
    def explanation(self) -> str:
        is_word = re.match(r"[a-z]+[ ,]", self.reason)  # and not a file's name
        return (self.reason[0].upper() if is_word else self.reason[0]) + self.reason[1:] + "."


_BY_FORMULA = Reply("I will give its formula", {"known_by": "formula"}, "formula")
_BY_DIFFERENCES = Reply("I do not know: judge it by its differences", {"known_by": "differences"})


def _decimal_mark(reason: str) -> Question:
    replies = [
        Reply("A comma: 1,234 is a little over one", {"decimal": "comma"}),
        Reply("A point: 1,234 is over a thousand", {"decimal": "point"}),
    ]
    return Question("Which is the decimal mark?", reason, replies)


def _encoding(data: bytes) -> Question:
    words = list(dict.fromkeys(re.findall(rb"\w{0,12}[\x80-\xff][\w\x80-\xff]{0,12}", data)))[:3]
    replies = []
    for name, region in ENCODINGS.items():
        with suppress(UnicodeError):
            data.decode(name)
            shown = quote(b" ".join(words).decode(name))
            replies.append(Reply(f"{shown} ({region})", {"encoding": name}))
    replies.append(Reply("None of these", {}, "encoding"))
    return Question(
        "Which of these is written rightly?", "the file does not say how its letters are stored",
        replies,
    )  # fmt: skip


def _as_form(name: str) -> dict[str, str]:
    return {"known_by": "form", "form": name}


def _which_table(reason: str) -> Question:
    forms = [Reply(form.title.english, _as_form(name)) for name, form in FORMS.items()]
    return Question("What is this a table of?", reason, [_BY_DIFFERENCES, _BY_FORMULA, *forms])


def _which_columns(reason: str, name: str | None) -> Question:
    replies = [Reply("I will name the columns", {}, "columns")]
    if form := FORMS.get(name or ""):
        reason += f". That form has {', '.join(column.name for column in form.columns)}"
    others = Reply("It is another table", {"known_by": "form"}, "form")
    return Question("What do the columns hold?", reason, [*replies, others, _BY_DIFFERENCES])


def question_for(error: EulerTablesError, data: bytes, given: Mapping[str, Any]) -> Question | None:
    """If a reply could get the check past this error."""
    named = set(error.parameters)
    if named == {"decimal"}:
        return _decimal_mark(str(error).rpartition(";")[0])
    if named == {"encoding"} and not declared_encoding(data):
        return _encoding(data)
    if named >= {"form", "columns", "by_differences"}:
        return _which_table("its figures fit none of the tables that we know")
    if named == {"columns"} and "columns" not in given:
        form = given.get("form")
        return _which_columns(str(error).rpartition(";")[0], form if isinstance(form, str) else "")
    return None


def questions_on(outcome: Outcome, data: bytes, given: Mapping[str, Any]) -> Iterator[Question]:
    """The guesses that were made, and that an argument can settle."""

    def reason(notice: Notice) -> str:
        return word_notice(notice, labels_of(outcome))

    if "encoding" not in given and is_text(data) and not declared_encoding(data):
        yield _encoding(data)
    if marks := [each for each in outcome.notices if BY_OTHER_MARKS in each.statement]:
        yield _decimal_mark(reason(marks[0]))
    by_code = {notice.code: notice for notice in reversed(outcome.notices)}
    if (radius := by_code.get("radius")) and "radius" not in given:
        replies = [Reply("Yes", {"radius": radius.statement}), Reply("No", {}, "radius")]
        yield Question(f"Is the radius {radius.statement}?", "the figures fit it best", replies)
    if outcome.form not in FORMS or "columns" in given:
        return
    counts = outcome.counts()
    if counts["wrong"] + counts["unreadable"] > len(outcome.entries) / 2:
        why = f"most figures disagree with the form {outcome.form}"
        yield _which_columns(why, outcome.form) if "form" in given else _which_table(why)
    elif odd := by_code.get("against_heading") or by_code.get("foreign_column"):
        yield _which_columns(reason(odd), outcome.form)
