"""What may be said of a column most of whose cells are off, before that is laid at its author's door."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median, median_low
from typing import NamedTuple

from ..geodesy.ellipsoid import NAMED, Figures
from ..progress import silent
from ..reading.witness import PrintedRow, Witness
from ..tables.calculator import Calculator
from ..tables.definition import Column, Definition
from .accuracy import FEWEST_CELLS
from .comparison import Comparison, compare
from .scatter import LAST_PLACE

# In units of the last place. Rounding leaves a median residual of 0.25, and truncating one of 0.5.
_FLAWLESS = 0.75
# By how many times a rival must shrink the residuals: if it leaves only rounding, and if it leaves a scatter.
_BETTER, _FAR_BETTER = 3, 10
_FEWEST_FOR_ELLIPSOID = 3  # a bias may suit one of a dozen ellipsoids in one cell or two by chance
_SAMPLE = 15  # rows on which each ellipsoid is tried
_MOST_PLACES = 30  # no print has more, and a dozen ellipsoids would take long
_HOLDING = 0.9  # of the cells; the rest may be misprints


class OtherEllipsoid(NamedTuple):
    """One that a column fits, with the cells that it accounts for."""

    name: str
    cells: Sequence[Comparison]


def typical(residuals: Sequence[float]) -> float:
    """The median size."""
    return median_low(map(abs, residuals)) if residuals else 0.0


def _accounts_for(residuals: Sequence[float], left: Sequence[float]) -> bool:
    """Whether a rival leaves of these residuals only the rounding, or a small scatter that has no bias.

    >>> _accounts_for([40, 42, 44], [0.2, -0.4, 0.1]), _accounts_for([40, 42, 44], [3, 3.2, 2.9])
    (True, False)
    """
    whole, rest = typical(residuals), typical(left)
    if whole < _FLAWLESS or not left:
        return False
    if rest <= _FLAWLESS:
        return _BETTER * rest <= whole
    return _FAR_BETTER * rest <= whole and 2 * abs(median(left)) <= rest


def is_one_row_off(cells: Sequence[Comparison]) -> bool:
    """Whether each cell has the value of the row below it, or each that of the row above."""
    compared = [cell for cell in cells if cell.difference is not None]
    if len(compared) < FEWEST_CELLS:
        return False
    residuals = [cell.exact_residual for cell in compared]
    return any(
        _accounts_for(residuals, [cell.residual(other.exact) or 0.0 for cell, other in pairwise(ordered)])
        for ordered in (compared, compared[::-1])
    )


def other_ellipsoid(
    cells: Sequence[Comparison], places: int, calculator: Calculator
) -> OtherEllipsoid | None:
    """The named ellipsoid that fits a column best, if it fits where the definition's does not."""
    compared = {cell.row: cell for cell in cells if cell.difference is not None}
    column = cells[0].column
    if len(compared) < _FEWEST_FOR_ELLIPSOID or places > _MOST_PLACES:
        return None
    sample = list(compared)[:: len(compared) // (_SAMPLE + 1) + 1]
    residuals = [compared[row].exact_residual for row in sample]
    if typical(residuals) < _FLAWLESS or not (used := calculator.ellipsoids_used([column])):
        return None
    left = {
        figures: list(_residuals_on(figures, calculator.definition, column, sample).values())
        for figures in NAMED.values()
        if figures not in used
    }
    best = min(left, key=lambda figures: typical(left[figures]))
    if not _accounts_for(residuals, left[best]):
        return None
    reach = max(LAST_PLACE, _BETTER * typical(left[best]))
    remaining = _residuals_on(best, calculator.definition, column, list(compared))
    return OtherEllipsoid(best.name, [compared[row] for row, rest in remaining.items() if abs(rest) <= reach])


def _residuals_on(
    figures: Figures, definition: Definition, column: Column, rows: Sequence[PrintedRow]
) -> Mapping[PrintedRow, float]:
    columns = (replace(each, ellipsoid=None) if each is column else each for each in definition.columns)
    moved = Calculator(replace(definition, ellipsoid=figures, columns=tuple(columns)))
    return {
        cell.row: cell.exact_residual
        for cell in compare(moved, Witness(rows=rows), silent, with_historical=False)
        if cell.column.name == column.name and cell.difference is not None
    }


def digits_lost(cells: Sequence[Comparison]) -> int:
    """How many last digits to leave off, for nine cells in ten to be right within one unit.

    It is 0 if most are so already, and if not even the first digit would hold.
    """
    compared = [cell for cell in cells if cell.difference is not None and cell.computed]
    sizes = sorted(abs(cell.difference or 0) for cell in compared)
    if len(sizes) < FEWEST_CELLS or median_low(sizes) <= 1:
        return 0
    reach, lost = sizes[int(_HOLDING * (len(sizes) - 1))], 1
    while 10**lost < reach:
        lost += 1
    value = median_low(abs(cell.computed.units) for cell in compared if cell.computed)
    return lost if 10 ** (lost + 1) <= value else 0
