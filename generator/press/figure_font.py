"""Garamond's figures on a grid of quarter ems ("quads").

With every character a whole number of quads wide, spaces alone align a page of columns, and a
row can be one line of text: that is what makes long tables quick to render.
"""

import io
from collections.abc import Sequence
from functools import cache

import numpy as np
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.pens.transformPen import TransformPen
from fontTools.pens.ttGlyphPen import TTGlyphPen

from ..notation.writing import BAR, DIGIT_SPACE, MARK_SPACE
from .fonts import font_face, open_font

QUADS_PER_EM = 4
_EM = 1000
_QUAD = _EM // QUADS_PER_EM
_EM_SPACE = "\u2003"
_SPACES = {" ": 1, MARK_SPACE: 1, DIGIT_SPACE: 2, _EM_SPACE: 4}
_QUADS = _SPACES | dict.fromkeys("0123456789+−", 2) | dict.fromkeys(",.()°′″", 1) | {"∞": 3, BAR: 0}
_ENLARGED = 1.04  # Garamond's digits are 480 units wide, and two quads are 500
_BAR_HEIGHT = 700  # clears the tallest figure

_QUADS_BY_CODE = np.zeros(ord(max(_QUADS)) + 1, np.int64)
_QUADS_BY_CODE[[ord(char) for char in _QUADS]] = list(_QUADS.values())


def widths_in_quads(cells: Sequence[str]) -> list[int]:
    codes = np.frombuffer(("\n" + "\n".join(cells)).encode("utf-32-le"), np.uint32)
    widths: list[int] = np.add.reduceat(_QUADS_BY_CODE[codes], np.flatnonzero(codes == 10)).tolist()
    return widths


@cache
def blank(quads: int) -> str:
    return _EM_SPACE * (quads // 4) + DIGIT_SPACE * (quads % 4 // 2) + " " * (quads % 2)


@cache
def figure_face(old_style: bool) -> str:
    """The @font-face rule."""
    source = open_font("upright")
    names, shapes = source.getBestCmap(), source["glyf"]
    glyphs, metrics = {".notdef": TTGlyphPen(None).glyph()}, {".notdef": (_QUAD, 0)}
    for char, quads in _QUADS.items():
        pen, name = TTGlyphPen(None), f"uni{ord(char):04X}"
        if char not in _SPACES:
            original = names[ord("−" if char == BAR else char)]
            original += ".tosf" if old_style and char.isdigit() else ""
            shape, outline = shapes[original], DecomposingRecordingPen(source.getGlyphSet())
            outline.glyphSet[original].draw(outline)
            scale = _ENLARGED if char.isdigit() else 0.84 if char in ("+", "−", BAR) else 1
            middle = (shape.xMin + shape.xMax) / 2
            if char.isdigit():
                middle = source["hmtx"][original][0] / 2
            centre, rise = (
                (-_QUAD, _BAR_HEIGHT - shape.yMin) if char == BAR else (quads * _QUAD / 2, 0)
            )
            outline.replay(TransformPen(pen, (scale, 0, 0, scale, centre - scale * middle, rise)))
        glyphs[name] = glyph = pen.glyph()
        glyph.recalcBounds(None)
        metrics[name] = (quads * _QUAD, glyph.xMin)
    builder = FontBuilder(_EM)
    builder.updateHead(created=source["head"].created, modified=source["head"].modified)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({ord(char): f"uni{ord(char):04X}" for char in _QUADS})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(metrics)
    ascent, descent = source["hhea"].ascent, source["hhea"].descent
    builder.setupHorizontalHeader(ascent=ascent, descent=descent)
    notices = {number: source["name"].getDebugName(number) for number in (0, 13)}
    builder.setupNameTable({"familyName": "Euler Figures", "styleName": "Regular"} | notices)
    builder.setupOS2(sTypoAscender=ascent, sTypoDescender=descent, usWinAscent=ascent,
                     usWinDescent=-descent, fsType=0)  # fmt: skip
    builder.setupPost()
    output = io.BytesIO()
    builder.save(output)
    return font_face("Euler Figures", output.getvalue())
