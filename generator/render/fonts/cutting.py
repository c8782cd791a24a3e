"""Fonts cut down by HarfBuzz, which is fifty times as quick at it as fontTools."""

from collections.abc import Iterable

import uharfbuzz as hb

_FEATURES = ("c2sc", "kern", "liga", "lnum", "onum", "pnum", "smcp", "tnum")


def _numbers(tags: Iterable[str]) -> set[int]:
    return {int.from_bytes(tag.encode()) for tag in tags}


def _plan(*dropped_tables: str) -> hb.SubsetInput:
    """It keeps every name, and so the licence."""
    plan = hb.SubsetInput()
    plan.flags = hb.SubsetFlags.NO_HINTING
    plan.drop_table_tag_set.update(_numbers(dropped_tables))
    plan.name_id_set.add_range(0, 255)
    return plan


def with_only_characters(
    face: hb.Face, characters: Iterable[str], weight: int, marks: bool
) -> bytes:
    """In one weight, if the font is variable. Attaching ``marks`` takes the largest table."""
    plan = _plan("STAT", "MATH")
    plan.unicode_set.update(set(map(ord, characters)))
    plan.flags |= hb.SubsetFlags.NO_BIDI_CLOSURE
    for kept, tags in (
        (plan.layout_feature_tag_set, _FEATURES + ("mark",) * marks),
        (plan.layout_script_tag_set, ("DFLT", "latn")),
    ):
        kept.clear()
        kept.update(_numbers(tags))
    if face.has_var_data:
        plan.pin_axis_location(face, "wght", weight)
    return bytes(hb.subset(face, plan).blob.data)


def with_only_glyphs(file: bytes, glyphs: Iterable[int]) -> bytes:
    """For a PDF, whose text is already shaped, and names each glyph by its number."""
    plan = _plan("GSUB", "GPOS", "GDEF", "BASE", "JSTF")
    plan.glyph_set.update(set(glyphs))
    plan.flags |= hb.SubsetFlags.RETAIN_GIDS | hb.SubsetFlags.DESUBROUTINIZE
    return bytes(hb.subset(hb.Face(file), plan).blob.data)
