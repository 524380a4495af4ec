"""Arguments and options that several commands share."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

from typer import Argument, Option


class Format(StrEnum):
    text = "text"
    csv = "csv"
    json = "json"
    html = "html"
    latex = "latex"
    tei = "tei"
    xlsx = "xlsx"


class DataFormat(StrEnum):
    text = "text"
    csv = "csv"
    json = "json"
    xlsx = "xlsx"


class TextOrJson(StrEnum):
    text = "text"
    json = "json"


class Reader(StrEnum):
    person = "person"
    machine = "machine"


class PdfLayer(StrEnum):
    text = "text"
    image = "image"


class Method(StrEnum):
    exact = "exact"
    historical = "historical"


_PRINT = (
    "The print: a scan or photograph, a PDF, OCR, an e-book, a spreadsheet, or a witness file from "
    "proofread. Several are successive pages."
)

Table = Annotated[
    str, Argument(metavar="TABLE", help="A built-in name (see list) or the path of a definition.")
]
Tables = Annotated[
    list[str] | None,
    Argument(metavar="[TABLE]...", help="Built-in names or definitions. Default: all built-in."),
]
Files = Annotated[
    list[Path] | None,
    Argument(
        metavar="[FILE]...",
        help=f"{_PRINT} Default: the table's own transcription.",
    ),
]
GivenFiles = Annotated[list[Path], Argument(metavar="FILE...", help=_PRINT)]
Output = Annotated[
    Path | None, Option("--output", "-o", metavar="FILE", help="Write here, not to the screen.")
]
Force = Annotated[bool, Option("--force", help="Replace an existing file even if it may hold your work.")]
Start = Annotated[str | None, Option("--from", metavar="A", help="First row, such as 52°37′, 52:37 or 52.5.")]
Stop = Annotated[str | None, Option("--to", metavar="A", help="Last row.")]
Step = Annotated[
    str | None, Option(metavar="A", help="From row to row, such as 1′ or 0:1; negative to descend.")
]
Places = Annotated[int | None, Option(metavar="N", help="Decimals in every computed column, up to 10,000.")]
Templates = Annotated[Path | None, Option(metavar="DIR", help="Templates that take the place of ours.")]

FileColumns = Annotated[
    str | None,
    Option("--columns", metavar="phi,B,-,m", help="What the file's columns are, from the left; - skips one."),
]
Decimal = Annotated[str | None, Option(metavar="MARK", help='The decimal mark, "," or ".".')]
Separator = Annotated[
    str | None, Option(metavar="CHAR", help='What parts the cells: a character, "tab" or "blanks".')
]
Encoding = Annotated[str | None, Option(metavar="NAME", help="The file's encoding, such as mac-roman.")]
Lines = Annotated[str | None, Option(metavar="A-B", help="Look only at these lines or rows of the file.")]
Sheet = Annotated[str | None, Option(metavar="NAME", help="Look only at this sheet of a workbook.")]
Pages = Annotated[str | None, Option(metavar="12-14", help="Look only at these pages of the file.")]
TableNumber = Annotated[
    int | None,
    Option("--table", metavar="N", min=1, help="Take this table of the file, as inspect numbers them."),
]
Layer = Annotated[PdfLayer | None, Option(help="Read a PDF's text layer, or its image.")]
ReadBy = Annotated[
    Reader | None, Option(help="Who read the page, if the file does not tell: typed and checked, or OCR.")
]


def reader(chosen: Reader | None) -> Literal["person", "machine"] | None:
    """The value of --read-by, as the reading takes it."""
    return None if chosen is None else "person" if chosen == "person" else "machine"


def layer(chosen: PdfLayer | None) -> Literal["text", "image"] | None:
    """The value of --layer, as the reading takes it."""
    return None if chosen is None else "text" if chosen == "text" else "image"


def names(listed: str | None) -> tuple[str, ...]:
    """The names in an option such as --columns B,m."""
    return tuple(name.strip() for name in listed.split(",")) if listed else ()
