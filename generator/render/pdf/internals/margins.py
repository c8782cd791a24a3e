"""A document that keeps its layout's context, so that its margins can be set again alone."""

from functools import cache
from typing import Any

from ..library import load_weasyprint
from .lines import MeasuredLines


@cache
def _document_class() -> Any:
    class Document(load_weasyprint().Document):  # type: ignore[misc]
        @classmethod
        def _build_layout_context(cls, html: Any, *settings: Any) -> Any:
            html.layout_context = context = super()._build_layout_context(html, *settings)
            context.measured_lines = MeasuredLines()
            return context

    return Document


def laid_out_keeping_context(html: Any, stylesheets: list[Any], font_config: Any) -> Any:
    options = load_weasyprint().DEFAULT_OPTIONS | {"stylesheets": stylesheets}
    return _document_class()._render(html, font_config, None, None, options)


def set_margins_again(document: Any, page_rules: str) -> None:
    """Those rules must move nothing but what stands in the margins."""
    weasyprint, html = load_weasyprint(), document._html
    layout, context = weasyprint.layout, html.layout_context
    context.style_for._sheets.append((weasyprint.CSS(string=page_rules), "user", None))
    for number, page in enumerate((each._page_box for each in document.pages), 1):
        layout.page.set_page_type_computed_styles(page.page_type, html, context.style_for)
        context.current_page = number
        margins = list(layout.page.make_margin_boxes(context, page, context.page_maker[number][3]))
        for box in margins:
            layout.background.layout_box_backgrounds(page, box, context.get_image_from_uri)
        page.children = (
            *(box for box in page.children if not hasattr(box, "at_keyword")),
            *margins,
        )
