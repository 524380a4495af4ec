"""The verdict on each cell. docs/verdicts.md states the rule."""

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from ..notation.fixed import Fixed, Scale
from ..numbers.rounding import ten_to
from ..reading.witness import PrintedRow
from ..tables.calculator import Calculator
from ..tables.definition import Column
from . import accuracy
from .accuracy import FEWEST_CELLS, LOOSEST_UNITS, Working
from .comparison import FLOAT_BOUND, Comparison, usual_shape
from .results import Accuracy, Cause, Judgement, Verdict
from .scatter import LAST_PLACE
from .short_cells import short_cells
from .whole_column import is_one_row_off, typical

_METHOD = Cause("historical", "the author's method", "author")
_LARGELY_METHOD = _METHOD._replace(text="largely the author's method")
_LAST_PLACE = Cause("last-place", "the last place only")
_WITHIN_ACCURACY = Cause("accuracy", "within the column's working accuracy", "author")
_TRUNCATED = Cause("truncated", "truncated for rounded", "author")
_MOSTLY_METHOD = 4  # the method must leave at most a quarter of the difference
_FEWEST_TRUNCATED = 6  # by chance, 1 in 64


class JudgedColumn(NamedTuple):
    column: Column
    cells: Sequence[Comparison]
    usual_places: int
    accuracy: Accuracy


class Judged(NamedTuple):
    """The verdicts on one witness."""

    cells: Mapping[Comparison, Judgement]
    columns: Sequence[JudgedColumn]
    rows: Mapping[PrintedRow, Sequence[Comparison]]


class _Carried(NamedTuple):
    """A cell computed from its row's printed cells."""

    miss: int
    sources: list[Comparison]  # those of them that are off
    wrong: list[Comparison]  # and those that are errors


def judge(cells: Sequence[Comparison], places: Mapping[str, int], calculator: Calculator) -> Judged:
    """Column by column, since a later one may have been computed from the printed cells of an earlier."""
    rows = {row: list(own) for row, own in groupby(cells, key=attrgetter("row"))}
    judgements = {cell: _unjudged(cell) for cell in cells if cell.difference is None}
    columns = []
    for column in calculator.definition.columns:
        if own := [cell for cell in cells if cell.column is column]:
            compared = [cell for cell in own if cell not in judgements]
            carried = {
                cell: found
                for cell in compared
                if cell.difference and (found := _carried(cell, calculator, rows[cell.row], judgements))
            }
            is_in_order = len(calculator.definition.numeric_arguments) == 1
            working, verdicts = _judge_column(column, compared, carried, places[column.name], is_in_order)
            judgements |= verdicts
            columns.append(JudgedColumn(column, own, places[column.name], working))
    return Judged(judgements, columns, rows)


def _unjudged(cell: Comparison) -> Judgement:
    if problem := cell.row.problem or cell.printed.problem:
        remark = (
            " The formula has no value here either." if cell.pole is None else " The value is infinite here."
        )
        return Judgement(
            "unreadable",
            Cause("unreadable", problem + remark * bool(cell.no_value)),
        )
    if cell.is_rightly_infinite:
        return Judgement("agrees")
    if cell.pole is not None:
        if cell.printed.infinity is not None:
            return Judgement("error", Cause("pole", "the sign is wrong", "printer"))
        return Judgement(
            "error", Cause("pole", f"a finite figure where the value is infinite: {cell.no_value}")
        )
    if cell.computed is not None:
        return Judgement("error", Cause("pole", "the value is finite here"))
    return Judgement("error", Cause("no-value", f"the formula has no value here: {cell.no_value}"))


def _carried(
    cell: Comparison,
    calculator: Calculator,
    row: list[Comparison],
    judgements: Mapping[Comparison, Judgement],
) -> _Carried | None:
    figures = {each: each.printed.figure for each in row if each.printed.figure}
    if len(figures) < 2 or cell.row.arguments is None or cell.computed is None:
        return None
    output = calculator.carried(frozenset(each.column.name for each in figures))[cell.column.name]
    read = calculator.fields_read(output)
    sources = [other for other in row if other.column.name in read and other.difference]
    if not sources:
        return None
    printed = {each.column.name: figure.value - each.offset for each, figure in figures.items()}
    value = calculator.value_or_none(
        output, cell.row.arguments, cell.computed.places, printed, cell.computed.scale
    )
    miss = cell.miss(None if value is None else value + cell.offset)
    wrong = [source for source in sources if judgements[source].verdict == "error"]
    return None if miss is None else _Carried(abs(miss), sources, wrong)


def _judge_column(
    column: Column,
    cells: list[Comparison],
    carried: dict[Comparison, _Carried],
    places: int,
    is_in_order: bool,
) -> tuple[Accuracy, dict[Comparison, Judgement]]:
    following = {cell for cell, found in carried.items() if found.wrong}
    own = [cell for cell in cells if cell not in following]
    from_exact = [cell.exact_residual for cell in own]
    by_method = _method_fits(own, from_exact)
    residuals = [cell.residual(cell.historical) or 0.0 for cell in own] if by_method else from_exact
    stated = None
    if not by_method and is_in_order and typical(from_exact) > LAST_PLACE and is_one_row_off(own):
        # In a column that changes slowly, this would pass for a bias.
        working = accuracy.plain(residuals, LAST_PLACE, "does not fit")
    elif column.accuracy is not None:  # with one unit for the rounding of the print
        stated = max(LAST_PLACE, min(usual_shape(cells, places).like(column.accuracy).units, FLOAT_BOUND) + 1)
        working = accuracy.plain(
            [min(abs(a), abs(b)) for a, b in zip(residuals, from_exact, strict=True)], stated, "stated"
        )
    else:
        loosest = accuracy.loosest([abs(cell.computed.units) for cell in own if cell.computed])
        bounds = [loosest] * len(own)
        if by_method:
            bounds = [max(loosest, abs(each) / _MOSTLY_METHOD) for each in from_exact]
        working = accuracy.estimate(residuals, bounds, is_in_order)
    summary = accuracy.summary(working, from_exact, stated)
    tolerance = _tolerance(working, residuals, own, stated)
    short, truncates = short_cells(cells, tolerance), _truncates(cells)
    verdicts, plain = {}, Judgement("agrees", tolerance=tolerance)
    course = zip(working.centres, working.is_within, strict=True)
    for cell in cells:
        if cell in following:
            centre, is_within = 0.0, abs(cell.exact_residual) <= summary.limit
        else:
            centre, is_within = next(course)
        if not (cell.difference or centre or by_method or cell in short or cell.has_wrong_n):
            verdicts[cell] = plain
            continue
        verdict, cause = _verdict(cell, is_within, summary, carried)
        shortness = _lost_digit(cell, short[cell]) if cell in short else None
        if shortness and verdict != "error":
            verdict, cause = "error", shortness
        elif truncates and verdict == "last-place" and is_truncated(cell):
            cause = _TRUNCATED
        expected = cell.historical if by_method else cell.exact
        if centre and expected is not None and cell.computed:
            expected += _hundredths(round(centre * 100), cell.computed.places, cell.computed.scale)
        verdicts[cell] = Judgement(verdict, cause, expected, tolerance, shortness)
    return summary, verdicts


@lru_cache(maxsize=1 << 12)
def _hundredths(count: int, places: int, scale: Scale) -> Fraction:
    """So many hundredths of a last place."""
    return Fixed(count, places + 2, scale).value


def _method_fits(cells: list[Comparison], from_exact: list[float]) -> bool:
    """Whether the author's method comes clearly nearer to the print than the exact values do."""
    if len(cells) < FEWEST_CELLS or any(cell.historical is None for cell in cells):
        return False
    if (whole := typical(from_exact)) <= LAST_PLACE:
        return False
    left = typical([cell.residual(cell.historical) or 0 for cell in cells])
    return 2 * left < whole and (left < LOOSEST_UNITS or _MOSTLY_METHOD * left < whole)


def _tolerance(
    working: Working, residuals: list[float], cells: list[Comparison], stated: float | None
) -> int:
    """How much a cause may leave unexplained: twice the column's scatter, or nothing in a flawless column."""
    own = zip(residuals, working.centres, working.is_within, strict=True)
    scatter = stated or max((abs(each - centre) for each, centre, is_within in own if is_within), default=0)
    if scatter > LAST_PLACE:
        return math.floor(2 * scatter)
    return int(scatter > 0.5 or len(cells) < FEWEST_CELLS or working.basis == "does not fit")


def _verdict(
    cell: Comparison, is_within: bool, working: Accuracy, all_carried: Mapping[Comparison, _Carried]
) -> tuple[Verdict, Cause | None]:
    if cell.has_wrong_n:
        return "error", _wrong_n(cell)
    if not cell.difference:
        return "agrees", None
    size, carried = abs(cell.difference), all_carried.get(cell)
    is_within |= size == 1
    lesser: Verdict = "last-place" if size == 1 else "imprecise"
    by_method = cell.miss(cell.historical)
    stands_out = not is_within and working.basis != "too few cells"
    if by_method is not None and abs(by_method) <= min(size // _MOSTLY_METHOD, 1 if stands_out else size):
        return lesser, _LARGELY_METHOD if by_method else _METHOD
    if carried and carried.miss <= (size // _MOSTLY_METHOD if is_within else min(working.limit, size // 2)):
        names = " and ".join(source.column.heading for source in carried.wrong or carried.sources)
        wrong = tuple(source.column.name for source in carried.wrong)
        cause = Cause("follows", f"follows from the printed {names}", "author", sources=wrong)
        return "error" if wrong and not is_within else lesser, cause
    if is_within:
        return lesser, _LAST_PLACE if size == 1 else _WITHIN_ACCURACY
    return "error", None


def _wrong_n(cell: Comparison) -> Cause:
    is_due = cell.computed is not None and cell.computed.has_n
    text = "the n is missing: the quantity is negative" if is_due else "an n, but the quantity is positive"
    return Cause("n", text + ", and the digits differ too" * bool(cell.difference))


def _lost_digit(cell: Comparison, places: int) -> Cause:
    full = (cell.computed or Fixed(0, 0))._replace(places=places).like(cell.exact or Fraction(0))
    return Cause("short", f"a digit lost: its neighbours have {places} places", "printer", whole=full)


def _truncated_units(cell: Comparison) -> int | None:
    if cell.computed is None or cell.ratio is None:
        return None
    _, places, scale, _ = cell.computed
    numerator, denominator = cell.ratio
    units = abs(numerator) * ten_to(places) * scale.denominator // (denominator * scale.numerator)
    return -units if numerator < 0 else units


def is_truncated(cell: Comparison) -> bool:
    """Whether the printed figure is the exact value cut off."""
    return cell.printed.figure is not None and cell.printed.figure.units == _truncated_units(cell)


def _truncates(cells: list[Comparison]) -> bool:
    """Among the cells where truncating and rounding differ, nearly all are truncated."""
    if len([cell for cell in cells if cell.difference in (-1, 1)]) < _FEWEST_TRUNCATED:
        return False
    telling = [
        cell
        for cell in cells
        if cell.computed and abs(cell.difference or 0) <= 1 and _truncated_units(cell) != cell.computed.units
    ]
    truncated = sum(map(is_truncated, telling))
    return truncated >= _FEWEST_TRUNCATED and 10 * truncated >= 9 * len(telling)
