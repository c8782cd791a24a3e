"""The rows of an Excel workbook, with each cell as the sheet shows it."""

import datetime
import io
import re
import warnings
import zipfile
from decimal import Decimal
from itertools import repeat
from typing import Any

from ..errors import EulerTablesError, quote, warn
from .splitting import MAX_ROWS, Row, too_many_rows

_MAX_UNPACKED_BYTES = 400_000_000
_MAX_COLUMNS = 60


def workbook_rows(data: bytes) -> list[Row]:
    """The rows of the visible sheet that has the most figures."""
    import openpyxl  # slow to import, and most files are text

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > _MAX_UNPACKED_BYTES:
                raise EulerTablesError("the workbook unpacks to more than 400 MB; split it")
            has_formulae = any(
                b"</f>" in archive.read(name) for name in archive.namelist() if "sheets/" in name
            )
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            typed = has_formulae and openpyxl.load_workbook(io.BytesIO(data), read_only=True)
            sheets = {
                sheet.title: _rows(sheet, typed[sheet.title] if typed else None)
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
            }
    except EulerTablesError:
        raise
    except Exception:  # a damaged archive fails in the zip, XML or openpyxl layer, each its own way
        raise EulerTablesError(
            "this is no readable xlsx workbook; save it as xlsx or CSV"
        ) from None
    figures = {
        title: sum(cell[:1].isdigit() for row in rows for cell in row.cells)
        for title, rows in sheets.items()
    }
    if not any(figures.values()):
        raise EulerTablesError("the workbook holds no figures")
    title = max(figures, key=figures.__getitem__)
    if sum(map(bool, figures.values())) > 1:
        warn(f"several sheets hold figures; only the fullest, {quote(title)}, was read")
    return sheets[title]


def _rows(sheet: Any, as_typed: Any) -> list[Row]:
    """A cell whose formula the spreadsheet has not worked out is taken ``as_typed``."""
    for each in filter(None, (sheet, as_typed)):
        each.reset_dimensions()  # some programs write wrong ones
    typed_rows = as_typed.iter_rows() if as_typed else repeat(())
    rows = []
    for line, (cells, typed) in enumerate(zip(sheet.iter_rows(), typed_rows, strict=False), 1):
        texts = tuple(
            _shown(raw if cell.value in (None, "#NAME?") else cell)
            for cell, raw in zip(cells[:_MAX_COLUMNS], typed or cells, strict=False)
        )
        if any(texts) and not texts[0].startswith("# "):
            rows.append(Row(line, texts))
            if len(rows) > MAX_ROWS:
                raise too_many_rows()
    return rows


def _shown(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.timedelta):  # what a spreadsheet makes of 167:34:00
        minutes, seconds = divmod(round(value.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, int | float) and not isinstance(value, bool):
        number = Decimal(f"{value:.15g}" if isinstance(value, float) else value)
        zeros = re.fullmatch(r"[#,]*0\.(0+)", cell.number_format or "")
        if zeros and number == Decimal(padded := f"{number:.{len(zeros[1])}f}"):
            return padded
        return f"{number:f}"
    return "" if value is None else str(value).strip()
