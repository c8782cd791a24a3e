"""A quicker start for WeasyPrint in a worker."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from types import ModuleType

from ..library import load_weasyprint

_LATE = ("fontTools.subset", "fontTools.varLib.instancer")
"""A sixth of WeasyPrint's import, and only a user's own font can need them."""


class _StandIn(ModuleType):
    def __getattr__(self, name: str) -> Callable[..., object]:
        if name.startswith("__"):
            raise AttributeError(name)
        return lambda *given, **named: getattr(import_module(self.__name__), name)(*given, **named)


@contextmanager
def importing_font_tools_late() -> Iterator[None]:
    """Only for a process of our own."""
    stand_ins = {name: _StandIn(name) for name in _LATE if name not in sys.modules}
    sys.modules.update(stand_ins)
    try:
        yield
    finally:
        for name in stand_ins:
            del sys.modules[name]


def load_hyphenation() -> None:
    """Pyphen keeps what it has read."""
    with suppress(Exception):
        load_weasyprint().text.line_break.pyphen.Pyphen(lang="en")
