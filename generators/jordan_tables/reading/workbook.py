"""Sheets of an xlsx workbook."""

import datetime
import re
import warnings
import zipfile
from decimal import Decimal
from io import BytesIO
from typing import Any

import openpyxl

from .. import limits
from ..errors import JordanTablesError, quoted, suggestion
from .grid import EMPTY, Cell, Grid, Line, check_size

_EXCEL_DIGITS = 15


def read(data: bytes, only_sheet: str | None) -> Grid:
    try:
        has_formulas = _inspect(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions that do not concern us
            lines = _lines(data, only_sheet, saved_values=True)
            if has_formulas:
                lines = list(map(_with_unsaved, lines, _lines(data, only_sheet, saved_values=False)))
    except JordanTablesError:
        raise
    except Exception as error:  # openpyxl raises whatever a damaged part happens to provoke
        raise JordanTablesError(
            f"is not a readable xlsx workbook ({type(error).__name__}). Save it again as xlsx or CSV."
        ) from None
    return Grid(lines, "an xlsx workbook")


def _inspect(data: bytes) -> bool:
    """Check the limits before openpyxl starts. Returns whether any cell holds a formula."""
    rows = cells = 0
    has_formulas = False
    with zipfile.ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        limits.check(sum(part.file_size for part in parts), limits.UNPACKED_BYTES, "bytes when unpacked")
        for part in parts:
            content = archive.read(part) if part.filename.endswith((".xml", ".rels")) else b""
            if b"<!DOCTYPE" in content[:4096].replace(b"\0", b"") or b"<!ENTITY" in content:
                raise JordanTablesError("declares XML entities, which no spreadsheet program writes.")
            rows += content.count(b"</row>")
            cells += content.count(b"</c>")
            check_size(rows, cells)
            has_formulas |= bool(re.search(rb"<(?:\w+:)?f[ >/]", content))
    return has_formulas


def _lines(data: bytes, only_sheet: str | None, saved_values: bool) -> list[Line]:
    book = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=saved_values, keep_links=False)
    if only_sheet is not None and only_sheet not in book.sheetnames:
        raise JordanTablesError(
            f"has no sheet {quoted(only_sheet)}. {suggestion(only_sheet, book.sheetnames)}"
        )
    sheets: list[Any] = [sheet for sheet in book.worksheets if only_sheet in (None, sheet.title)]
    lines: list[Line] = []
    cells = 0
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs record them wrongly
        unit = f"sheet {quoted(sheet.title)}, row" if len(book.worksheets) > 1 else "row"
        for number, row in enumerate(sheet.iter_rows(), 1):
            cells += len(row) or 1
            check_size(len(lines), cells)
            if row or (lines and lines[-1].cells):
                lines.append(Line([_cell(cell) for cell in row], number, unit))
    return lines


def _with_unsaved(values: Line, formulas: Line) -> Line:
    """A formula whose result was not saved must not pass for an empty cell."""
    defect = "is a formula without a saved result."
    return values._replace(
        cells=[
            Cell(formula.text, defect=defect) if formula.text and not value.text else value
            for value, formula in zip(values.cells, formulas.cells, strict=True)
        ]
    )


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return EMPTY
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):  # Excel takes 52:37:30 for a duration
        minutes, rest = divmod(value, datetime.timedelta(minutes=1))
        seconds = f"{rest.seconds}.{rest.microseconds:06}".rstrip("0").rstrip(".")
        return Cell(f"{minutes // 60}:{minutes % 60}:{seconds}")
    if isinstance(value, datetime.date):
        return Cell(f"{value:%Y-%m-%d}", defect="was turned into a date by the spreadsheet.")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return Cell(str(value).strip())
    # A spreadsheet shows 15 digits; any beyond are noise of its binary storage.
    number = Decimal(f"{value:.{_EXCEL_DIGITS}g}")
    pattern = re.sub(r'"[^"]*"|\[[^\]]*\]|\\.|_.', "", cell.number_format or "").split(";")[0]
    if "%" in pattern:
        number = number.scaleb(2)
    if padded := re.fullmatch(r"0{2,}", pattern):  # the format 0000 stands for leading zeros
        return Cell(format(number, "f").zfill(len(padded[0])))
    decimals = re.search(r"\.([0 ]*)", pattern)
    places = decimals[1].count("0") if decimals else 0 if "0" in pattern else None
    return Cell(format(number, "f"), is_numeric=True, format_places=None if "E" in pattern else places)
