"""How well a few printed cells fit a column's formula."""

import math
from dataclasses import replace
from fractions import Fraction
from statistics import fmean, median_low
from typing import NamedTuple

from ...notation.cleaning import is_void
from ...notation.fixed import Fixed, digits_of
from ...pages.layout.sections import Section
from ...pages.page import Token
from ...reading.arguments import read_argument, usual_gap
from ...reading.figures import Notation, notation_of, read_column
from ...reading.layout import Slot, Stub
from ...reading.records import Record, slot_cell, stub_cells, turns
from ...reading.witness import Printed
from ...tables.calculator import Calculator
from ...tables.definition import Column, Definition, Row

_ROWS = 24  # they follow one another, since a row may leave digits or degrees to the one above
_CELLS = 8
_PLACES = 14  # floats can follow no more
_SMALLEST = 300  # nor any smaller number, where a column keeps its significant digits
_NEAR = 0.01  # of the value: an author's rough constants miss by less, another function by more
_UNITS = 2
_CHANCE_DIGITS = 1.5  # what random further places seem to add
_FEWEST_DIGITS = 3  # that must agree in the whole sample, lest a few zeros fit by chance


class SampleFit(NamedTuple):
    cells: float = 0  # in the whole section, as the sample suggests
    readable: float = 0  # the share of them that are figures, beside an argument that is one
    digits: float = 0  # that agree in a cell, on average; 0 unless most cells are near
    agreeing: float = 0  # the share within two units of the last place

    @property
    def is_near(self) -> bool:
        return self.digits > 0


class Values:
    """The exact values that samples have asked for."""

    def __init__(self, definition: Definition) -> None:
        self.definition = definition
        self._calculators: dict[Fraction | None, Calculator] = {}
        self._known: dict[tuple[str, Row, Fraction | None], float | None] = {}
        self.differences = {column.name for column in definition.columns if column.is_difference}

    def exact(self, column: Column, row: Row, gap: Fraction | None) -> float | None:
        """`gap` is the distance between the printed rows, which a difference spans."""
        key = column.name, row, gap if column.name in self.differences else None
        if key not in self._known:
            calculator = self._calculator(key[2])
            output = calculator.exact[column.name]
            value = calculator.value_or_none(output, row, _SMALLEST if column.significant else _PLACES)
            self._known[key] = None if value is None else _float(value)
        return self._known[key]

    def _calculator(self, gap: Fraction | None) -> Calculator:
        if gap not in self._calculators:
            self._calculators[gap] = Calculator(self.definition.with_step(gap))
        return self._calculators[gap]


def _float(value: Fraction) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf


class Sample:
    """The first rows of a section, read under any stub and any slot."""

    def __init__(self, section: Section, values: Values, decimal: str | None, rows: int = _ROWS) -> None:
        self.section = replace(section, body=section.body[:rows])
        self._scale = len(section.body) / len(self.section.body)
        self._values, self._decimal = values, decimal
        self._arguments: dict[Stub, tuple[list[Row | None], Fraction | None]] = {}
        self._printed: dict[tuple[Slot, Notation, tuple[int, ...]], dict[int, Printed]] = {}
        self._fits: dict[tuple[Stub, Slot, str], SampleFit] = {}

    def arguments(self, stub: Stub) -> list[Row | None]:
        """For each row. One without an argument belongs to the row above."""
        if stub not in self._arguments:
            definition = self._values.definition
            fields = {each.name: each for each in definition.arguments}
            records = [Record(row, stub, stub_cells(row, stub, fields)) for row in self.section.body]
            readings = [
                read_argument(each, records, self._decimal, [])
                if each.kind != "label"
                else [""] * len(records)
                for each in definition.arguments
            ]
            rows: list[Row | None] = []
            above: list[Fraction | str | None] = [None] * len(readings)
            for index in range(len(records)):
                above = [
                    last if own[index] is None else own[index]
                    for own, last in zip(readings, above, strict=True)
                ]
                known = tuple(each for each in above if isinstance(each, Fraction) or each == "")
                rows.append(known if len(known) == len(readings) else None)
            firsts = [
                value for row in rows if row for value in [v for v in row if isinstance(v, Fraction)][:1]
            ]
            self._arguments[stub] = rows, usual_gap(firsts) if self._values.differences else None
        return self._arguments[stub][0]

    def fit(self, stub: Stub, slot: Slot, column: Column) -> SampleFit:
        key = stub, slot, column.name
        if key not in self._fits:
            self._fits[key] = self._fit(stub, slot, column)
        return self._fits[key]

    def _column(self, stub: Stub, slot: Slot, column: Column) -> dict[int, Printed]:
        notation = notation_of(column, self._decimal, slot.spelling)
        key = slot, notation, () if slot.turn is None else stub.parts
        if key not in self._printed:
            body = self.section.body
            order = [0] * len(body) if slot.turn is None else turns(body, stub)
            cells: dict[int, Token] = {
                index: cell
                for index, (row, turn) in enumerate(zip(body, order, strict=True))
                if not is_void((cell := slot_cell(row, turn, slot, column)).text)
            }
            self._printed[key] = dict(zip(cells, read_column(list(cells.values()), notation)[0], strict=True))
        return self._printed[key]

    def _fit(self, stub: Stub, slot: Slot, column: Column) -> SampleFit:
        rows, printed = self.arguments(stub), self._column(stub, slot, column)
        pairs = [
            (row, cell) for index, cell in printed.items() if cell.figure and (row := rows[index]) is not None
        ]
        poles = sum(cell.infinity is not None for cell in printed.values())
        if not pairs:
            return SampleFit(len(printed) * self._scale)
        plain = SampleFit(len(printed) * self._scale, (len(pairs) + poles) / len(printed))
        chosen = [
            pairs[index * len(pairs) // min(_CELLS, len(pairs))] for index in range(min(_CELLS, len(pairs)))
        ]
        near: list[tuple[float, bool]] = []
        for tried, (row, cell) in enumerate(chosen, 1):
            exact = self._values.exact(column, row, self._arguments[stub][1])
            if exact is not None and (found := _nearness(cell, exact, column)):
                near.append(found)
            elif 2 * (tried - len(near)) > len(chosen) or (tried > 3 and not near):
                return plain
        if sum(digits for digits, _ in near) < _FEWEST_DIGITS:
            return plain
        share = len(near) / len(chosen)
        digits = fmean(digits for digits, _ in near) * share
        # A figure cut short at a blank fits as well as the whole, and so does one that has run into the next.
        excess = median_low(_further_places(cell.figure, column) for _, cell in chosen if cell.figure)
        if excess < 0:
            digits /= 2
        elif excess > 0:
            digits = max(digits / 2, digits - _CHANCE_DIGITS)
        return plain._replace(digits=digits, agreeing=sum(agrees for _, agrees in near) / len(chosen))


def _further_places(figure: Fixed, column: Column) -> int:
    """Above 0 if the figure goes further than the column's do, and below 0 if it ends sooner."""
    if column.significant:
        return len(digits_of(abs(figure.units))) - column.significant.digits
    if not column.measure:
        return figure.places - column.printed_places
    due = column.shape(column.printed_places).last_place
    return (figure.last_place < due) - (figure.last_place > due)


def _nearness(cell: Printed, exact: float, column: Column) -> tuple[float, bool] | None:
    """How many digits agree, and whether all do but for two units; None if the cell is far off."""
    if cell.figure is None:
        return None
    printed = _float(cell.figure.value) - (cell.offset or 0)
    unit = max(
        _float(cell.figure.last_place),
        abs(exact) / 10**_PLACES,
        10.0 ** -(_SMALLEST if column.significant else _PLACES),
    )
    if not math.isfinite(printed) or not math.isfinite(exact):
        return None
    size, miss, weight = abs(exact), abs(printed - exact), 1.0
    if column.kind == "log":
        period = 1 if cell.is_mantissa else 10
        size, miss = min(size, 0.2) if cell.is_mantissa else min(size, 1), min(miss % period, -miss % period)
    elif abs(abs(printed) - size) < miss:
        miss, weight = abs(abs(printed) - size), 0.9
    agrees = miss <= _UNITS * unit
    if miss > max(_NEAR * size, min(_UNITS * unit, size / 4), unit):
        return None
    return weight * math.log10(max(size, unit) / max(miss, unit / 2)), agrees
