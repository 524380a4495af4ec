"""The form that every file is brought into: rows of cells that remember where they stood."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .. import limits


class Cell(NamedTuple):
    text: str
    is_numeric: bool = False  # a spreadsheet's number, whose trailing zeros are lost
    format_places: int | None = None  # the places that its number format shows
    defect: str = ""  # why it cannot be trusted, whatever its text


EMPTY = Cell("")


class Line(NamedTuple):
    cells: Sequence[Cell]
    number: int
    unit: str = "line"  # or 'table 2, row', or 'sheet "57", row'

    @property
    def where(self) -> str:
        return f"{self.unit} {self.number}"

    def at(self, position: int) -> Cell:
        return self.cells[position] if position < len(self.cells) else EMPTY

    def filled(self) -> list[int]:
        return [position for position, cell in enumerate(self.cells) if cell.text]


@dataclass
class Grid:
    lines: list[Line]
    form: str
    is_ragged: bool = False  # blanks alone part the cells, so an empty one shifts its neighbours
    is_comma_separated: bool = False
    notes: list[str] = field(default_factory=list)

    def check(self) -> None:
        for line in self.lines:
            longest = max((len(cell.text) for cell in line.cells), default=0)
            if longest > limits.CELL_LENGTH or len(line.cells) > limits.ROW_CELLS:
                limits.check(longest, limits.CELL_LENGTH, f"characters in a cell of {line.where}")
                limits.check(len(line.cells), limits.ROW_CELLS, f"cells in {line.where}")


def check_size(rows: int, cells: int = 0) -> None:
    limits.check(rows, limits.FILE_ROWS, "rows in the file")
    limits.check(cells, limits.FILE_CELLS, "cells in the file")


def unstacked(line: Line) -> list[Line]:
    """OCR often puts several rows of figures into one row of tall cells. Part them again."""
    stacks = [cell.text.split("\n") for cell in line.cells]
    heights = {len(stack) for stack in stacks if stack != [""]}
    if len(heights) != 1 or heights == {1}:
        return [line]
    if not all(any(map(str.isdigit, text)) for stack in stacks for text in stack if text):
        return [line]
    return [
        line._replace(cells=[Cell(stack[level].strip()) if stack[0] else EMPTY for stack in stacks])
        for level in range(heights.pop())
    ]


def describe_lines(lines: Iterable[Line]) -> str:
    """For example: lines 1–3, 7; table 2, rows 1–4."""
    spans: dict[str, list[list[int]]] = {}
    for line in lines:
        ranges = spans.setdefault(line.unit, [])
        if ranges and 0 <= line.number - ranges[-1][1] <= 1:
            ranges[-1][1] = line.number
        else:
            ranges.append([line.number, line.number])
    return "; ".join(
        f"{unit}{'s' * (ranges[0][0] != ranges[-1][1])} "
        + ", ".join(f"{first}–{last}" if first != last else str(first) for first, last in ranges)
        for unit, ranges in spans.items()
    )
