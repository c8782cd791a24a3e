"""Each piece of text measured once. WeasyPrint measures a table's cell three times or more."""

from collections.abc import Callable
from copy import copy
from functools import cache
from typing import Any

from ..library import load_weasyprint

_SHAPING = (
    "font_family", "font_size", "font_style", "font_stretch", "font_weight", "font_kerning",
    "font_variant_ligatures", "font_variant_position", "font_variant_caps", "font_variant_numeric",
    "font_variant_alternates", "font_variant_east_asian", "font_feature_settings",
    "font_variation_settings", "font_language_override", "lang", "direction", "letter_spacing",
    "word_spacing", "tab_size", "text_decoration_line", "white_space", "overflow_wrap",
)  # fmt: skip
_BREAKING = (
    "word_break", "hyphens", "hyphenate_character", "hyphenate_limit_chars", "hyphenate_limit_zone",
)  # fmt: skip
_Split = Callable[..., tuple[Any, ...]]


class MeasuredLines:
    """For one layout, whose context carries it as ``measured_lines``."""

    def __init__(self) -> None:
        _consult_measured_lines()
        self._styles: dict[int, tuple[Any, str, bool]] = {}
        self._lines: dict[object, tuple[Any, ...]] = {}

    def _essence(self, style: Any) -> tuple[Any, str, bool]:
        """With the style itself, so that no other can come by its id."""
        if not (known := self._styles.get(id(style))):
            wraps = style["white_space"] not in ("nowrap", "pre")
            values = [style[name] for name in _SHAPING + _BREAKING * wraps]
            known = self._styles[id(style)] = style, repr(values), wraps
        return known

    def split(
        self, measure: _Split, text: str, style: Any, context: Any, *room: Any, **where: bool
    ) -> tuple[Any, ...]:
        _, essence, wraps = self._essence(style)
        width, spacing = room[:2]
        key = text, essence, (room, *where.items()) if wraps else spacing
        if key not in self._lines:
            self._lines[key] = measure(text, style, context, *room, **where)
        first, *sizes = self._lines[key]
        layout = copy(first)
        layout.max_width = width
        return layout, *sizes


@cache
def _consult_measured_lines() -> None:
    """Any other use of WeasyPrint in this process passes straight through."""
    weasyprint = load_weasyprint()
    measure: _Split = weasyprint.text.line_break.split_first_line

    def split(text: str, style: Any, context: Any, *room: Any, **where: bool) -> tuple[Any, ...]:
        if lines := getattr(context, "measured_lines", None):
            return MeasuredLines.split(lines, measure, text, style, context, *room, **where)
        return measure(text, style, context, *room, **where)

    weasyprint.layout.inline.split_first_line = split
    weasyprint.layout.preferred.split_first_line = split
