"""Telling a file's format from its content, and cutting it into cells in each way that might be meant."""

from collections.abc import Iterator
from pathlib import Path

from .. import files, limits
from ..errors import JordanTablesError
from ..tables.definition import Definition
from . import delimited, spaced
from .grid import Grid, check_size
from .options import ReadOptions

_UNSUPPORTED = {
    b"%PDF": "a PDF",
    b"\xd0\xcf\x11\xe0": "an old Office file",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "compressed",
}


def candidate_grids(path: Path, definition: Definition, options: ReadOptions) -> Iterator[Grid]:
    """The likeliest first."""
    data = files.read_bytes(path, limits.FILE_BYTES)
    for start, what in _UNSUPPORTED.items():
        if data.startswith(start):
            raise JordanTablesError(f"is {what}. Save its table as xlsx, CSV or text.")
    if data.startswith(b"PK\x03\x04"):
        from . import workbook

        yield workbook.read(data, options.sheet)
        return
    if options.sheet is not None:
        raise JordanTablesError("is not a workbook, so it has no --sheet.")
    text, encoding = files.decode(data, options.encoding or _declared_encoding(data))
    if not text.strip():
        raise JordanTablesError("is empty.")
    for grid in _text_grids(text, definition, options.separator):
        grid.form += f" ({encoding})"
        yield grid


def _declared_encoding(data: bytes) -> str | None:
    if not data.lstrip().startswith(b"<"):
        return None
    from . import markup

    return markup.declared_encoding(data)


def _text_grids(text: str, definition: Definition, separator: str | None) -> Iterator[Grid]:
    if "<" in text and separator is None:
        from . import markup

        if markup.is_markup(text):
            yield markup.read(text)
            if text.lstrip().startswith("<"):
                return
    check_size(text.count("\n"))
    lines = text.split("\n")
    longest = max(range(len(lines)), key=lambda index: len(lines[index]))
    limits.check(len(lines[longest]), limits.LINE_LENGTH, f"characters in line {longest + 1}")
    if separator not in (None, "blanks"):
        yield delimited.split(lines, "\t" if separator == "tab" else separator or "")
        return
    for likely in [] if separator else delimited.likely_separators(lines):
        yield delimited.split(lines, likely)
    if "  " in text:
        yield spaced.split_at_gutters(lines)
    yield spaced.split_at_blanks(lines, definition)
