"""The rows of a workbook (xlsx, ods or xls), with each cell as the sheet shows it."""

import io
import zipfile
from functools import cache

from ...errors import EulerTablesError, EulerTablesWarning, quote, warn
from ...notation.numbers import StoredNumber
from ..splitting import MAX_ROWS, Row, too_many_rows
from .cells import MAX_COLUMNS, Cell, Rows, Worksheets
from .format_codes import sections_of
from .number_formats import shown

_MAX_UNPACKED_BYTES = 400_000_000


def workbook_rows(data: bytes) -> list[Row]:
    """The rows of the visible sheet that has the most figures, with its comments."""
    try:
        sheets = {title: _filled(rows) for title, rows in _worksheets(data)}
    except (EulerTablesError, EulerTablesWarning):
        raise
    except Exception:  # damage shows in the zip, the XML or a library, each in its own way
        raise EulerTablesError(
            "this is no readable workbook, or one locked by a password; "
            "save it as xlsx, ods, xls or CSV"
        ) from None
    figures = {
        title: sum(_is_figure(cell) for _, cells in rows for cell in cells)
        for title, rows in sheets.items()
    }
    if not any(figures.values()):
        raise EulerTablesError("the workbook holds no figures")
    title = max(figures, key=figures.__getitem__)
    if sum(map(bool, figures.values())) > 1:
        warn(f"several sheets hold figures; only the fullest, {quote(title)}, was read")
    if any(len(cells) > MAX_COLUMNS for _, cells in sheets[title]):
        warn(f"only the first {MAX_COLUMNS} columns of the sheet were read")
    parsed = cache(sections_of)

    def text(cell: Cell) -> str:
        return cell if isinstance(cell, str) else StoredNumber(shown(cell, parsed(cell.code)))

    rows = (Row(line, tuple(map(text, cells[:MAX_COLUMNS]))) for line, cells in sheets[title])
    return [row for row in rows if any(row.cells)]


def _worksheets(data: bytes) -> Worksheets:
    # The readers' libraries are slow to import, and most files are text.
    if not data.startswith(b"PK"):
        from .xls import xls_worksheets

        return xls_worksheets(data)
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
        raise EulerTablesError("the workbook unpacks to more than 400 MB; split it")
    if "content.xml" in archive.namelist():
        from .ods import ods_worksheets

        return ods_worksheets(archive)
    from .xlsx import xlsx_worksheets

    return xlsx_worksheets(archive)


def _filled(rows: Rows) -> list[tuple[int, list[Cell]]]:
    """Without blank rows, and the empty cells that close a row."""
    filled = []
    for line, stored in rows:
        cells = [cell.strip() if isinstance(cell, str) else cell for cell in stored]
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            filled.append((line, cells[: MAX_COLUMNS + 1]))
            if len(filled) > MAX_ROWS:
                raise too_many_rows()
    return filled


def _is_figure(cell: Cell) -> bool:
    return not isinstance(cell, str) or cell.lstrip("+-−")[:1].isdigit()
