"""Text whose cells are parted by one character: CSV, TSV and Markdown tables."""

import csv
import re
from collections import Counter

from .grid import Cell, Grid, Line, check_size, unstacked

_USUAL = "\t|;,"
_NEVER = set(" .+-−–—°′″'\"()[]{}=*_<>\\^$±")
_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_LINES_IN_A_QUOTED_CELL = 8


def likely_separators(lines: list[str]) -> list[str]:
    """The usual ones that occur at all, and any other sign that most lines hold."""
    sample = [line for line in lines[:200] if line.strip()]
    counts = Counter(char for line in sample for char in set(line) if not char.isalnum())
    others = [
        char
        for char, count in counts.most_common()
        if 2 * count > len(sample) and char not in _NEVER and not char.isspace() and char not in _USUAL
    ]
    return [char for char in _USUAL if any(char in line for line in lines)] + others[:3]


def split(lines: list[str], separator: str) -> Grid:
    check_size(len(lines), sum(line.count(separator) for line in lines))
    barred = [line.strip() for line in lines if "|" in line] if separator == "|" else []
    is_markdown = 2 * sum(line.startswith("|") and line.endswith("|") for line in barred) > len(barred)
    result: list[Line] = []
    index = 0
    while index < len(lines):
        if is_markdown:
            texts, used = re.split(r"(?<!\\)\|", lines[index].strip().removeprefix("|")), 1
        else:
            texts, used = _fields(lines, index, separator)
        if separator == "|":
            texts = [re.sub(r"<br ?/?>", "\n", text) for text in texts]
        line = Line([Cell(text.strip()) for text in texts], index + 1)
        result += unstacked(line) if any("\n" in text for text in texts) else [line]
        index += used
    form = "a Markdown table" if is_markdown else f"text parted by {_NAMES.get(separator, repr(separator))}"
    return Grid(result, form, is_comma_separated=separator == ",")


def _fields(lines: list[str], index: int, separator: str) -> tuple[list[str], int]:
    """The fields of one record and the number of lines it takes.

    A quotation mark may also be a ditto mark or seconds, so it quotes only where it properly closes.
    """
    if '"' in lines[index]:
        edge = re.escape(separator)
        for used in range(1, _LINES_IN_A_QUOTED_CELL + 1):
            record = "\n".join(lines[index : index + used])
            if used == 1:
                record = re.sub(rf'(^|{edge}) *" *(?={edge}|$)', r'\1""""', record)
            record = re.sub(rf'" +(?={edge}|$)', '"', record)
            try:
                reader = csv.reader([record], delimiter=separator, strict=True, skipinitialspace=True)
                return next(reader), used
            except csv.Error as error:
                if "end of data" not in str(error):
                    break
    return lines[index].split(separator), 1
