"""Tables whose cells one character parts: CSV, TSV, Markdown, and the barred tables of e-books."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from ... import limits
from ...notation.cleaning import is_void, looks_like_figure
from ..page import EMPTY, Line, Token
from .grid import Grid, GridRow, checked
from .shapes import DIGIT

_USUAL = "\t|;,"
_NEVER = set(" .+-−–—°′″'\"()[]{}=*_<>\\^$±·~…/")
_NAMES = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars"}
_LINES_IN_A_QUOTED_CELL = 8
_LINES_ABOVE, _LINES_BELOW = 12, 3  # that may hold a table's title and heads, or the heads at its foot
_LONGEST_PAUSE = 3  # lines of prose within one stretch
_OTHER_BARS = str.maketrans("│║┃¦", "||||")
_BAR = re.compile(r"(?<!\\)\||(?<=[-=]{2})\+|\+(?=[-=]{2})")


def likely_separators(lines: Sequence[Line]) -> list[str]:
    """The usual ones, and any other sign that most of the first lines hold."""
    sample = [text for line in lines[:200] if (text := line.text).strip()]
    counts = Counter(
        char for text in sample for char in set(text.translate(_OTHER_BARS)) if not char.isalnum()
    )
    others = [
        char
        for char, count in counts.most_common()
        if 2 * count > len(sample) and char not in _NEVER and not char.isspace() and char not in _USUAL
    ]
    return [*_USUAL, *others[:3]]


def delimited_grids(lines: Sequence[Line], texts: list[str], separator: str) -> Iterator[Grid]:
    """A grid for each stretch of lines in which the separator parts figures. `texts` are the lines'."""
    whole = "".join(texts)
    if separator == "|" and any(chr(bar) in whole for bar in _OTHER_BARS):
        texts = [text.translate(_OTHER_BARS) for text in texts]
        whole = "".join(texts)
    if (separators := whole.count(separator)) + len(texts) > limits.FILE_CELLS:
        # A row has one cell more than separators, unless they frame it.
        filled = (text.strip().strip(separator) for text in texts)
        cells = sum(text.count(separator) + 1 for text in filled if separator in text)
        limits.check(max(cells, separators), limits.FILE_CELLS, "cells in the file")
    for stretch in _stretches(texts, separator) if separator in whole else ():
        own, own_texts = lines[stretch.start : stretch.stop], texts[stretch.start : stretch.stop]
        rows = _barred(own, own_texts) if separator == "|" else _separated(own, own_texts, separator)
        cut = f"cells parted by {_NAMES.get(separator, repr(separator))}"
        yield Grid(list(map(checked, rows)), cut, is_comma_separated=separator == ",")
        if separator == "\t" and len({len(text.split("\t")) for text in own_texts if "\t\t" in text}) > 1:
            ranged = [
                re.sub("\t+", "\t", text.strip()) for text in own_texts
            ]  # as many as it took to range them
            yield Grid(list(map(checked, _separated(own, ranged, separator))), "cells parted by runs of tabs")


def _parts_figures(text: str, separator: str) -> bool:
    if separator not in text or not DIGIT.search(text):
        return False
    fields, figures = text.split(separator, 40), 0
    for field in reversed(fields):  # values are plainer than arguments
        figures += looks_like_figure(field.strip(' "'))
        if figures > 1:
            return True
    is_short = len(text) < 60 or sum(bool(field.strip()) for field in fields) <= 3
    return figures == 1 and (separator in "|\t" or is_short)


def _stretches(texts: list[str], separator: str) -> Iterator[range]:
    spans: list[list[int]] = []
    pause = _LONGEST_PAUSE + 1
    for at, text in enumerate(texts):
        if _parts_figures(text, separator):
            if pause > _LONGEST_PAUSE:
                spans.append([at, at])
            spans[-1][1], pause = at, 0
        elif pause <= _LONGEST_PAUSE and not is_void(text) and not looks_like_figure(text):
            pause += separator in ",;" or separator not in text
    for first, last in spans:
        yield range(max(0, first - _LINES_ABOVE), min(len(texts), last + 1 + _LINES_BELOW))


def _cells(line: Line, texts: Sequence[str]) -> list[Token]:
    whole = line.tokens[0] if line.tokens else EMPTY
    if not (whole.defect or whole.doubt):
        return list(map(Token, map(str.strip, texts)))
    return [Token(text.strip(), defect=whole.defect, doubt=whole.doubt) for text in texts]


def _separated(lines: Sequence[Line], texts: list[str], separator: str) -> Iterator[GridRow]:
    end = 0
    for index, (line, text) in enumerate(zip(lines, texts, strict=True)):
        if index < end:
            continue
        if '"' in text:
            fields, used = _fields(texts, index, separator)
            end = index + used
            yield GridRow(_cells(line, fields), tuple(lines[index:end]))
        else:
            yield GridRow(_cells(line, text.split(separator)), (line,))


def _fields(lines: list[str], index: int, separator: str) -> tuple[list[str], int]:
    """The fields of a record with a quotation mark, and the number of lines it takes.

    A quotation mark may also be a ditto mark or seconds, so it quotes only where it properly closes.
    """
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


def _barred(lines: Sequence[Line], texts: list[str]) -> Iterator[GridRow]:
    """A line with fewer bars than the figures below it has cells that span several columns."""
    fields = [_BAR.split(text) for text in texts]
    has_figures = [_parts_figures(text, "|") for text in texts]
    framed = [
        not each[0].strip() and not each[-1].strip()
        for each, has in zip(fields, has_figures, strict=True)
        if has
    ]
    has_frame = 2 * sum(framed) > len(framed)
    for at, (line, own) in enumerate(zip(lines, fields, strict=True)):
        near = [
            fields[other]
            for other in range(max(0, at - 3), min(len(lines), at + _LINES_ABOVE))
            if has_figures[other]
        ]
        cells = _cells(
            line, [re.sub(r"<br ?/?>", "\n", re.sub(r'^ *"(.+)" *$', r"\1", text)) for text in own]
        )
        if len(own) > 1 and len(fullest := max(near, key=len, default=own)) > len(own):
            cells = _spanning(cells, _bar_places(own), _bar_places(fullest))
        yield GridRow(cells[has_frame and len(cells) > 1 and not cells[0].text :], (line,))


def _bar_places(fields: list[str]) -> list[int]:
    return list(accumulate(len(field) + 1 for field in fields[:-1]))


def _spanning(cells: list[Token], places: list[int], all_places: list[int]) -> list[Token]:
    if not set(places) <= set(all_places):
        return cells
    starts = [0, *(all_places.index(place) + 1 for place in places), len(all_places) + 1]
    return [
        each
        for cell, (start, end) in zip(cells, pairwise(starts), strict=True)
        for each in (cell._replace(span=end - start), *[EMPTY] * (end - start - 1))
    ]
