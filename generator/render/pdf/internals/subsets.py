"""A PDF's fonts cut down by our own HarfBuzz. Where the system has none, fontTools takes long."""

from contextlib import suppress
from typing import Any

from ...fonts.cutting import with_only_glyphs


class QuicklyCutFonts(dict[int, Any]):
    """Stands for a document's fonts."""

    def __setitem__(self, key: int, font: Any) -> None:
        def subset(glyphs: dict[int, str], hinting: bool) -> None:
            is_plain = not (font.index or font.missing or font.png or font.svg or font.colr)
            if glyphs and is_plain:
                with suppress(RuntimeError):
                    font.file_content = with_only_glyphs(font.file_content, glyphs)
                    return
            type(font).subset(font, glyphs, hinting)

        font.subset = subset
        super().__setitem__(key, font)
