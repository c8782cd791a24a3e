"""Markup into a PDF: by the fast path if that works, or else by the public one."""

from contextlib import suppress
from typing import NamedTuple

from .catchwords import catchword_rules
from .complaints import keeping_complaints
from .engine import LayoutEngine
from .internals.fast_path import FastPath, remove_font_files
from .public_path import PublicPath
from .self_check import fast_path_works


class PrintJob(NamedTuple):
    markup: str
    styles: str = ""
    """Beside those of the renderer."""
    catchwords: bool = False
    may_be_fast: bool = True


class RenderedPdf(NamedTuple):
    pdf: bytes
    complaints: list[str]
    """WeasyPrint's, for the caller to give as notices."""
    was_fast: bool


class Renderer:
    """For any number of documents with one stylesheet.

    It has Pango objects of its own, so threads need no lock as long as each makes its own.
    """

    def __init__(self, styles: str, base_url: str) -> None:
        with keeping_complaints() as self._about_styles:
            self._engine = engine = LayoutEngine(styles, base_url)
        with keeping_complaints():  # none of them is about the caller's document
            self.may_be_fast = fast_path_works(engine)
        self._fast, self._public = FastPath(engine), PublicPath(engine)

    def render(self, job: PrintJob) -> RenderedPdf:
        if self.may_be_fast and job.may_be_fast:
            # A failure is not remembered, or the bytes would depend on who had which batch.
            with suppress(Exception):
                return self._render_by(self._fast, job)
        return self._render_by(self._public, job)

    def close(self) -> None:
        remove_font_files(self._engine)

    def _render_by(self, path: FastPath | PublicPath, job: PrintJob) -> RenderedPdf:
        with keeping_complaints() as complaints:
            laid_out = path.lay_out(job.markup, job.styles)
            if job.catchwords and len(laid_out.pages) > 1:
                rules = catchword_rules(path.first_words(laid_out, job.markup, job.styles))
                laid_out = path.with_page_rules(laid_out, job.markup, job.styles, rules)
            pdf = path.write(laid_out)
        distinct = list(dict.fromkeys(self._about_styles + complaints))
        return RenderedPdf(pdf, distinct, path is self._fast)
