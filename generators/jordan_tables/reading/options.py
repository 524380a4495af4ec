"""What a user may say about a file to settle what is ambiguous in it."""

import re
from dataclasses import dataclass, fields
from typing import Literal

from ..errors import JordanTablesError, quoted
from ..pages.page import Reader

SKIP = "-"


@dataclass(frozen=True)
class ReadOptions:
    columns: tuple[str, ...] = ()  # what each column of the file is, from the left; SKIP for none
    decimal: str | None = None
    separator: str | None = None
    encoding: str | None = None
    lines: str | None = None
    sheet: str | None = None
    pages: str | None = None
    table: int | None = None
    read_by: Reader | None = None
    layer: Literal["text", "image"] | None = None  # of a PDF

    def __post_init__(self) -> None:
        if self.decimal not in (None, ",", "."):
            raise JordanTablesError('--decimal must be "," or ".".')
        if self.read_by not in (None, "person", "machine"):
            raise JordanTablesError('--read-by must be "person" or "machine".')
        if self.separator not in (None, "tab", "blanks") and not re.fullmatch(
            r'[^"\n\r\0]', self.separator or ""
        ):
            raise JordanTablesError('--separator must be one character, "tab" or "blanks".')

    @property
    def given(self) -> list[str]:
        """The options that are set, as the command line names them."""
        return [f"--{each.name.replace('_', '-')}" for each in fields(self) if getattr(self, each.name)]

    def line_range(self) -> range | None:
        if self.lines is None:
            return None
        match = re.fullmatch(r"([0-9]{1,9})[-–]([0-9]{0,9})", self.lines.strip())
        if not match:
            raise JordanTablesError(f"--lines must be like 12-40, not {quoted(self.lines)}.")
        return range(int(match[1]), int(match[2] or 10**9) + 1)

    def page_numbers(self) -> set[int] | None:
        """
        >>> sorted(ReadOptions(pages="3, 12-14").page_numbers())
        [3, 12, 13, 14]
        """
        if self.pages is None:
            return None
        numbers: set[int] = set()
        for part in self.pages.split(","):
            match = re.fullmatch(r"([1-9][0-9]{0,4})(?:[-–]([0-9]{1,5}))?", part.strip())
            if not match or int(match[2] or match[1]) < int(match[1]):
                raise JordanTablesError(f"--pages must be like 12-14 or 3,7, not {quoted(self.pages)}.")
            numbers.update(range(int(match[1]), int(match[2] or match[1]) + 1))
        return numbers
