"""The files of one witness as a single run of lines, with every grid that may be a table in them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby, pairwise

from ... import limits
from ...notation.cleaning import is_void
from ..page import Document, Line, Page, Passage, Passed
from .delimited import delimited_grids, likely_separators
from .folding import folded_grids
from .grid import Grid, GridRow, whole_line
from .lines import straightened
from .pieces import type_height
from .spaced import spaced_grids
from .stacks import opened
from .turns import as_pictured, upright

_SEXAGESIMAL = re.compile(r"(?:^| )[-−+]?[0-9]+; ?[0-9]{1,2}(?:, ?[0-9]{1,2})*[°ᵖ]?(?: |$)")
_SPACED_CELL = re.compile(r"[0-9]\S*(?: [0-9]{3}(?![0-9])\S*){0,2}")
_TITLE_LINES = 3


@dataclass(frozen=True, eq=False)
class Source:
    """Grids may overlap: each is one way of cutting its lines."""

    documents: Sequence[Document]
    lines: Sequence[Line]
    grids: Sequence[Grid]
    passed: Sequence[Passed]

    @cached_property
    def order(self) -> dict[Line, int]:
        """The index of each line."""
        return {line: at for at, line in enumerate(self.lines)}


def lay_out(
    files: Sequence[tuple[str, Document]], separator: str | None = None, only: range | None = None
) -> Source:
    """`files` are names with their documents. `only` holds the numbers of the lines to look at."""
    lines: list[Line] = []
    grids: list[Grid] = []
    passed: list[Passed] = []
    for name, document in files:
        prefix = f"{name}, " * (len(files) > 1)
        passed += [entry._replace(found_at=prefix + entry.found_at) for entry in document.passed]
        for passage, slope, page in _passages(document.pages):
            own = (
                [replace(line, unit=prefix + line.unit) for line in passage.lines]
                if prefix
                else passage.lines
            )
            wanted = own if only is None else [line for line in own if line.number in only]
            if passage.kind == "cells":
                grids += _declared(lines[-4 * _TITLE_LINES :] if only is None else [], wanted)
            elif passage.kind == "words":
                grids += (
                    as_pictured(grid, page) for grid in spaced_grids(wanted, slope, type_height(wanted))
                )
            else:
                grids += _in_text(wanted, separator)
            lines += own
    return Source([document for _, document in files], lines, grids, passed)


def _passages(pages: Sequence[Page]) -> Iterator[tuple[Passage, float, Page]]:
    """Successive texts as one, and words as lines with their slope; each with the page on which it begins."""
    passages = [(passage, page) for page in pages for passage in page.passages if passage.lines]
    for (kind, _), group in groupby(
        passages, key=lambda pair: (pair[0].kind, pair[0].kind == "words" and pair[1].number)
    ):
        own, (page, *_) = zip(*group, strict=True)
        lines = [line for passage in own for line in passage.lines]
        if kind == "text":
            yield Passage(kind, lines), 0.0, page
        elif kind == "cells":
            yield from ((passage, 0.0, page) for passage in own)
        else:
            lines, slope = straightened(upright(lines, page), lines[0].unit)
            yield Passage(kind, lines), slope, page


def _declared(before: Sequence[Line], lines: Sequence[Line]) -> Iterator[Grid]:
    titles: list[GridRow] = []
    for line in reversed(before):
        if len(line.tokens) > 1 or len(titles) == _TITLE_LINES:
            break
        titles += [] if is_void(line.text) else [whole_line(line)]
    rows = [GridRow(line.tokens, (line,)) for line in lines]
    yield from opened(Grid([*reversed(titles), *rows]))
    if rows and all(len(row.filled()) <= 1 for row in rows):  # a sheet into which lines of text were pasted
        yield from folded_grids([line for line in lines if len(line.tokens) == 1])


def _in_text(lines: Sequence[Line], separator: str | None) -> Iterator[Grid]:
    texts = [line.text for line in lines]
    for line, text in zip(lines, texts, strict=True):
        if len(text) > limits.LINE_LENGTH:
            limits.check(len(text), limits.LINE_LENGTH, f"characters in {line.where}")
    if separator is None:
        separators = likely_separators(lines)
    else:
        separators = [] if separator == "blanks" else ["\t" if separator == "tab" else separator]
    parted: set[Line] = set()
    for each in separators:
        for grid in delimited_grids(lines, texts, each):
            yield from opened(grid)
            parted |= _plainly_parted(grid, each)
    if separator in (None, "blanks"):
        rest = [line for line in lines if line not in parted]
        _check_spaced_cells(rest)
        yield from spaced_grids(rest)
        yield from folded_grids(rest)


def _check_spaced_cells(lines: Sequence[Line]) -> None:
    """Before they are cut, which takes long. Three digits after one blank may be a group of a figure."""
    texts = [line.text for line in lines]
    if sum(map(len, texts)) > limits.FILE_CELLS:
        cells = sum(len(_SPACED_CELL.findall(text)) for text in texts)
        limits.check(cells, limits.FILE_CELLS, "cells in the file")


def _plainly_parted(grid: Grid, separator: str) -> set[Line]:
    """Lines that need not be cut at blanks too.

    But commas may be decimal marks, bars stray rules, and semicolons part of a figure such as 37;4,55.
    """
    rows = [row for row in grid.rows if len(row.cells) > 1]
    steady = sum(one == other for one, other in pairwise([len(row.cells) for row in rows]))
    has_blanks = any(" " in cell.text for row in rows[len(rows) // 2 :][:20] for cell in row.cells)
    is_plain = separator in "|;\t" or not has_blanks
    if separator == ";" and has_blanks:
        is_plain = not all(_SEXAGESIMAL.search(row.lines[0].text) for row in rows[len(rows) // 2 :][:3])
    is_steady = steady >= (0.5 if separator == "\t" else 0.8) * (len(rows) - 1) > 0
    return {line for row in rows for line in row.lines} if is_steady and is_plain else set()
