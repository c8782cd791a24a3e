"""A document as a PDF."""

import re

from ...errors import warn
from ..appearance import Appearance
from ..custom.user_styles import Css
from ..fonts.emoji import signs_as_text
from ..fonts.text_fonts import lacking
from ..html import page_markup, style_rules, stylesheet
from ..model import Pages
from ..typesetting import with_code_points
from .renderer import PrintJob
from .workers.processes import render_alone

_FONT_IN_MARKUP = re.compile(r"(?i)<style[^<]*@font-face")


def base_url(look: Appearance) -> str:
    """Where a template's relative links lead."""
    folder = look.stylesheet.parent if look.stylesheet else look.templates
    return folder.resolve().as_uri() + "/" if folder else "file:///"


def printable_markup(document: Pages, css: Css, look: Appearance) -> str:
    """With code points for the characters that our fonts lack, or a system font would step in."""
    markup = signs_as_text(page_markup(document, look, paged=True))
    if "@font-face" in css.rules.lower() or _FONT_IN_MARKUP.search(markup):
        return markup
    return with_code_points(markup, lacking(markup), "PDF")


def render_pdf(document: Pages, look: Appearance) -> bytes:
    css = style_rules(look, paged=True)
    markup = printable_markup(document, css, look)
    setting = stylesheet(markup, css, look), base_url(look)
    rendered = render_alone(setting, PrintJob(markup, catchwords=look.is_period))
    for complaint in rendered.complaints:
        warn(complaint)
    return rendered.pdf
