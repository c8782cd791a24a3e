"""A document as a PDF."""

from typing import Any

from .fonts import lacking
from .internals import first_word
from .look import Look
from .markup import Document, page_markup, stylesheet, users_styles
from .renderer import Renderer, load_weasyprint
from .typesetting import with_code_points

_MOST_PAGES_WITH_CATCHWORDS = 80
"""Finding them in prose takes a second layout, which a long listing is not worth."""


def base_url(look: Look) -> str:
    """Where a user's stylesheet or template looks for its pictures and fonts."""
    folder = look.stylesheet.parent if look.stylesheet else look.templates
    return folder.resolve().as_uri() + "/" if folder else "file:///"


def printable_markup(document: Document, look: Look) -> str:
    """With code points for the characters that our fonts lack, or a system font would step in."""
    markup = page_markup(document, look, paged=True)
    if "@font-face" in users_styles(look):
        return markup
    return with_code_points(markup, lacking(markup), "PDF")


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
        word = first_word(following)[:24]
        escaped = "".join(f"\\{ord(char):06x}" for char in word)
        rules += f'@page :nth({number}) {{ @bottom-right {{ content: "{escaped}" }} }}'
    return rules
