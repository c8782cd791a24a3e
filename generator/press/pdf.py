"""HTML into PDF, by WeasyPrint."""

import contextlib
import io
import logging
import re
from collections.abc import Iterator
from typing import Any

from ..errors import EulerTablesError, quote, warn
from .fonts import lacking
from .look import Look
from .markup import Document, page_markup, stylesheet, users_styles

_NO_PANGO = """a PDF needs the Pango library, which was not found. To install it:
  Debian, Ubuntu:  sudo apt install libpango-1.0-0 libpangoft2-1.0-0
  Fedora Linux:    sudo dnf install pango
  macOS:           brew install pango
  Windows:         install MSYS2, then in its shell: pacman -S mingw-w64-ucrt-x86_64-pango
HTML and every other format work without it."""
_MOST_PAGES_WITH_CATCHWORDS = 80
"""Finding them in prose takes a second layout, which a long listing is not worth."""


def load_weasyprint() -> Any:
    """Only for a PDF: the import takes a second, and needs Pango."""
    try:
        with contextlib.redirect_stdout(io.StringIO()):  # where it prints advice of its own
            import weasyprint
    except OSError:
        raise EulerTablesError(_NO_PANGO) from None
    return weasyprint


class _Complaints(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        warn(f"in the layout: {record.getMessage()[:300]}")


@contextlib.contextmanager
def _complaints_as_warnings() -> Iterator[None]:
    logger, handler = logging.getLogger("weasyprint"), _Complaints(logging.WARNING)
    logger.addHandler(handler)
    try:
        yield
    finally:
        logger.removeHandler(handler)


class Renderer:
    """One stylesheet and its fonts, parsed once for any number of documents."""

    def __init__(self, styles: str, base_url: str) -> None:
        self._weasyprint = weasyprint = load_weasyprint()
        self._source = {
            "base_url": base_url,
            "url_fetcher": weasyprint.URLFetcher(allowed_protocols={"data", "file"}),
        }
        self._fonts = weasyprint.text.fonts.FontConfiguration()
        with _complaints_as_warnings():
            self._styles = weasyprint.CSS(string=styles, font_config=self._fonts, **self._source)

    def lay_out(self, markup: str, more_styles: str = "") -> Any:
        with _complaints_as_warnings():
            sheets = [self._styles, self._weasyprint.CSS(string=more_styles)]
            page = self._weasyprint.HTML(string=markup, **self._source)
            return page.render(stylesheets=sheets, font_config=self._fonts)

    def write(self, laid_out: Any) -> bytes:
        # Our fonts are already cut down, and left alone they give the same bytes everywhere.
        with _complaints_as_warnings():
            return bytes(laid_out.write_pdf(full_fonts=True))


def base_url(look: Look) -> str:
    """Where a user's stylesheet or template looks for its pictures and fonts."""
    folder = look.stylesheet.parent if look.stylesheet else look.templates
    return folder.resolve().as_uri() + "/" if folder else "file:///"


def printable_markup(document: Document, look: Look) -> str:
    """With code points for the characters that our fonts lack, or a system font would step in."""
    markup = page_markup(document, look, paged=True)
    if (absent := lacking(markup)) and "@font-face" not in users_styles(look):
        warn(
            f"the fonts lack {quote(''.join(sorted(absent)))}, so the PDF gives their Unicode "
            "numbers; HTML shows them, and --stylesheet can add a font"
        )
        return markup.translate({ord(char): f"[U+{ord(char):04X}]" for char in absent})
    return markup


def render_pdf(document: Document, look: Look) -> bytes:
    load_weasyprint()
    markup = printable_markup(document, look)
    renderer = Renderer(stylesheet(markup, look, paged=True), base_url(look))
    laid_out = renderer.lay_out(markup)
    if look.is_period and 1 < len(laid_out.pages) <= _MOST_PAGES_WITH_CATCHWORDS:
        laid_out = renderer.lay_out(markup, _catchword_rules(laid_out.pages))
    return renderer.write(laid_out)


def _catchword_rules(pages: list[Any]) -> str:
    """Each page ends with the first word of the next."""
    rules = ""
    for number, following in enumerate(pages[1:], 1):
        word = next(_opening_words(following._page_box.children[0]), "")[:24]
        escaped = "".join(f"\\{ord(char):06x}" for char in word)
        rules += f'@page :nth({number}) {{ @bottom-right {{ content: "{escaped}" }} }}'
    return rules


def _opening_words(box: Any) -> Iterator[str]:
    if box.element is not None and (stated := box.element.get("data-catchword")) is not None:
        yield from filter(None, [stated])  # an empty one hides the element
    elif not box.element_tag.endswith(("::before", "::marker", "svg")):
        yield from re.findall(r"[^ \n]*\w[^ \n]*", getattr(box, "text", ""))[:1]
        for child in getattr(box, "children", ()):
            yield from _opening_words(child)
