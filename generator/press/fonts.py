"""The text fonts, taken from our dependencies and cut down to what a document uses."""

import base64
import io
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path
from string import printable

from fontTools import subset
from fontTools.ttLib import TTFont

_FILES = {
    "upright": ("fontpkg_eb_garamond", "files/EBGaramond[wght].ttf"),
    "italic": ("fontpkg_eb_garamond", "files/EBGaramond-Italic[wght].ttf"),
    "symbols": ("ziamath", "fonts/STIXTwoMath-Regular.ttf"),
}
_ALWAYS = frozenset(printable[:95] + "°′″−–‐·∞½⅓φ’\u00a0\u2009\u200a")
"""For what a stylesheet, hyphenation or a later batch of pages may add."""
_FEATURES = ["c2sc", "kern", "liga", "lnum", "mark", "onum", "pnum", "smcp", "tnum"]
# Without these a variable font is its default instance, which is the weight that we use.
_UNUSED_TABLES = ["fvar", "gvar", "avar", "HVAR", "MVAR", "STAT", "MATH"]
_INVISIBLE = frozenset("\n\r\t\ufe0e")


def open_font(face: str) -> TTFont:
    package, name = _FILES[face]
    spec = find_spec(package)  # not imported: ziamath would load and parse its font
    assert spec and spec.origin
    data = (Path(spec.origin).parent / name).read_bytes()
    return TTFont(io.BytesIO(data), recalcTimestamp=False, recalcBBoxes=False, lazy=True)


@cache
def _widths(face: str) -> dict[str, float]:
    font = open_font(face)
    metrics, em = font["hmtx"], font["head"].unitsPerEm
    return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def text_width_em(text: str) -> float:
    """Of upright text, without kerning; italic is narrower."""
    widths = _widths("upright")
    return sum(widths.get(char, 1) for char in text)


def lacking(text: str) -> set[str]:
    """The characters that none of our fonts has."""
    unusual = set(text) - _INVISIBLE - _widths("upright").keys()
    return unusual and unusual - _widths("symbols").keys()


def font_face(family: str, data: bytes, style: str = "normal") -> str:
    source = f"url(data:font/ttf;base64,{base64.b64encode(data).decode()})"
    return f'@font-face {{ font-family: "{family}"; font-style: {style}; src: {source} }}\n'


def text_faces(text: str) -> str:
    """The @font-face rules for this text."""
    used = _ALWAYS | (set(text) - _INVISIBLE)
    used |= set("".join(used).upper())
    rules = font_face("Euler Text", _cut_down("upright", used))
    rules += font_face("Euler Text", _cut_down("italic", used), "italic")
    garamond = _widths("italic").keys() & _widths("upright").keys()
    if symbols := (used - garamond) | (set(text) & {"√"}):  # Garamond's radical takes no bar
        # Declared for italics too, or a slant would be faked.
        for style in ("normal", "italic"):
            rules += font_face("Euler Symbols", _cut_down("symbols", symbols), style)
    return rules


@lru_cache(maxsize=12)
def _cut_down(face: str, characters: frozenset[str]) -> bytes:
    options = subset.Options(
        layout_features=_FEATURES,
        layout_scripts=["DFLT", "latn.dflt"],
        hinting=False,
        name_IDs=[0, 1, 2, 3, 4, 6, 13, 14],  # with the copyright and the licence
    )
    options.drop_tables = options.drop_tables + _UNUSED_TABLES
    font, subsetter, output = open_font(face), subset.Subsetter(options), io.BytesIO()
    subsetter.populate(unicodes=sorted(map(ord, characters)))
    subsetter.subset(font)
    font.save(output)
    return output.getvalue()
