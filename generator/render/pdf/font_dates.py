"""The time that fontTools stamps on a font when WeasyPrint has it save one."""

import io
import os

from .workers.pool import SOURCE_DATE


def undated(file: bytes, since: float) -> bytes:
    """Dated 1970 if it was saved since then, or the same command would give other bytes."""
    from fontTools.misc.timeTools import timestampSinceEpoch
    from fontTools.ttLib import TTFont  # not in a process that only hands out work

    font = TTFont(io.BytesIO(file), recalcTimestamp=False, recalcBBoxes=False)
    if SOURCE_DATE in os.environ or font["head"].modified < timestampSinceEpoch(since):
        return file
    font["head"].modified = timestampSinceEpoch(0)
    font.save(output := io.BytesIO())
    return output.getvalue()
