"""A layout with few boxes, made once, and written quickly."""

import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ..catchwords import WORD
from ..engine import LayoutEngine
from ..font_dates import undated
from .margins import laid_out_keeping_context, set_margins_again
from .rows import attach_rows
from .subsets import QuicklyCutFonts


class FastPath:
    def __init__(self, engine: LayoutEngine) -> None:
        self._engine = engine

    def lay_out(self, markup: str, styles: str) -> Any:
        engine = self._engine
        return laid_out_keeping_context(*engine.parsed(markup, styles), engine.font_config)

    def with_page_rules(self, laid_out: Any, markup: str, styles: str, rules: str) -> Any:
        set_margins_again(laid_out, rules)
        return laid_out

    def first_words(self, laid_out: Any, markup: str, styles: str) -> list[str]:
        return [next(_opening_words(_content(page)), "") for page in laid_out.pages]

    def write(self, laid_out: Any) -> bytes:
        for page in laid_out.pages:
            for block in _blocks_with_rows(_content(page)):
                attach_rows(block)
        laid_out.fonts = QuicklyCutFonts()
        return bytes(laid_out.write_pdf(finisher=self._finish))

    def _finish(self, _: object, pdf: Any) -> None:
        for stream in pdf.objects:
            if getattr(stream, "compress", False):
                if "Length1" in stream.extra or stream.extra.get("Subtype") == "/OpenType":
                    _undate_font(stream, self._engine.started)
                _compress_quickly(stream)


def remove_font_files(engine: LayoutEngine) -> None:
    """WeasyPrint leaves its temporary folder to the collector, which may never come."""
    with suppress(Exception):
        engine.font_config.__del__()


def _content(page: Any) -> Any:
    """Without the margins."""
    return page._page_box.children[0]


def _blocks_with_rows(box: Any) -> Iterator[Any]:
    if box.element is not None and box.element.get("data-rows") is not None:
        yield box
    else:
        for child in getattr(box, "children", ()):
            yield from _blocks_with_rows(child)


def _opening_words(box: Any) -> Iterator[str]:
    if box.element is not None and (stated := box.element.get("data-catchword")) is not None:
        yield from filter(None, [stated])  # an empty one hides the element
    elif not box.element_tag.endswith(("::before", "::marker", "svg")):
        yield from WORD.findall(getattr(box, "text", ""))[:1]
        for child in getattr(box, "children", ()):
            yield from _opening_words(child)


def _undate_font(stream: Any, since: float) -> None:
    (file,) = stream.stream
    stream.stream = [file := undated(file, since)]
    if "Length1" in stream.extra:
        stream.extra["Length1"] = len(file)


def _compress_quickly(stream: Any) -> None:
    """WeasyPrint would use zlib's slowest level, to save a few parts in a hundred."""
    stream.compress = False
    content = stream.data.partition(b"\nstream\n")[2].removesuffix(b"\nendstream")
    stream.stream, stream.extra["Filter"] = [zlib.compress(content, 4)], "/FlateDecode"
