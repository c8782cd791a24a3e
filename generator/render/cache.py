"""What is slow to make and the same for every document, kept on disk. Nothing of a user's is.

Whatever is amiss with the folder or a file, the thing is made afresh.
"""

import hashlib
import os
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

_SEAL = hashlib.sha256().digest_size


def _folder() -> Path:
    if chosen := os.environ.get("EULER_TABLES_CACHE"):
        return Path(chosen)
    usual = {"win32": "AppData/Local", "darwin": "Library/Caches"}.get(sys.platform, ".cache")
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / usual) / "euler-tables"


class CachedFile:
    def __init__(self, name: str, *ingredients: bytes) -> None:
        """A file made from other ``ingredients`` is stale, and will be replaced."""
        self._name = name
        self._recipe = b"".join(hashlib.sha256(each).digest() for each in ingredients)

    def _seal(self, data: bytes) -> bytes:
        return hashlib.sha256(self._name.encode() + self._recipe + data).digest()

    def read(self) -> bytes | None:
        with suppress(OSError, RuntimeError):
            path = _folder() / self._name
            if not path.is_file():
                return None
            with path.open("rb") as file:
                # Anybody can make a seal, so another's file is not trusted.
                if hasattr(os, "getuid") and os.fstat(file.fileno()).st_uid != os.getuid():
                    return None
                seal, data = file.read(_SEAL), file.read()
            if seal == self._seal(data):
                return data
        return None

    def write(self, data: bytes) -> None:
        with suppress(OSError, RuntimeError):  # the second, for a user with no home
            (folder := _folder()).mkdir(mode=0o700, parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=folder) as scratch:
                (draft := Path(scratch) / "draft").touch(mode=0o600)
                draft.write_bytes(self._seal(data) + data)
                draft.replace(folder / self._name)
