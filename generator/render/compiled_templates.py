"""Our templates, compiled once and kept in the cache."""

from collections.abc import Callable
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket

from .cache import CachedFile


class CompiledTemplates(jinja2.BytecodeCache):
    """Jinja itself makes sure that the template and Python are the same."""

    def _file(self, bucket: Bucket) -> CachedFile:
        settings = Path(__file__).with_stem("html").read_bytes()
        return CachedFile(f"template-{bucket.key}", jinja2.__version__.encode(), settings)

    def load_bytecode(self, bucket: Bucket) -> None:
        if code := self._file(bucket).read():
            bucket.bytecode_from_string(code)

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._file(bucket).write(bucket.bytecode_to_string())


def never_compiled_in(filter_: Callable[..., object]) -> Callable[..., object]:
    """Jinja would apply it to a constant once, and the cache would keep that for every style."""
    return jinja2.pass_context(lambda _, *given, **named: filter_(*given, **named))
