"""Slips that several cells share, within a column and across the columns."""

from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import combinations, pairwise

from ...reading.witness import PrintedRow
from ..comparison import Comparison
from ..results import Cause
from ..verdicts import Judged
from .runs import Shared, allowance, runs

__all__ = ["Shared", "shared_slips"]

_TELLING = 8  # times the tolerance: two errors of one size so large are no coincidence


def shared_slips(judged: Judged) -> list[Shared]:
    """No cell is in two of them."""
    wrong = {cell for cell, judgement in judged.cells.items() if judgement.verdict == "error"}
    errors = {
        row: own
        for row, cells in judged.rows.items()
        if not wrong.isdisjoint(cells)
        and (own := [cell for cell in cells if cell in wrong and cell.difference])
    }
    found = list(_swapped(errors, judged))
    swapped = {cell for each in found for cell in each.cells}
    for column in judged.columns:
        if not wrong.isdisjoint(column.cells):
            cells = [cell for cell in column.cells if cell not in swapped]
            found += _on_other_ellipsoid([cell for cell in cells if cell in wrong], judged)
            found += runs(cells, judged.cells)
    return _merged(
        _whole_rows(found), [each for each in _links(errors, judged) if swapped.isdisjoint(each.cells)]
    )


def _on_other_ellipsoid(errors: Sequence[Comparison], judged: Judged) -> Iterator[Shared]:
    """The errors of one column that have been found to fit another ellipsoid."""
    causes = {
        cell: cause for cell in errors if (cause := judged.cells[cell].cause) and cause.kind == "ellipsoid"
    }
    if len(causes) > 1:
        first, *_, last = causes
        rows = f"from {first.row.label} to {last.row.label}"
        yield Shared("ellipsoid", f"{first.column.heading} {rows} has {causes[first].text}", causes)


def _has_value_of(cell: Comparison, other: Comparison, judged: Judged) -> bool:
    due = judged.cells[other]
    miss = cell.miss(due.expected)
    return miss is not None and abs(miss) <= allowance(other, due, is_loose=True)


def _swapped(errors: dict[PrintedRow, list[Comparison]], judged: Judged) -> Iterator[Shared]:
    pairs: dict[tuple[str, str], dict[Comparison, Cause | None]] = {}
    for cells in errors.values():
        for one, other in combinations(cells, 2):
            if _has_value_of(one, other, judged) and _has_value_of(other, one, judged):
                pairs.setdefault((one.column.name, other.column.name), {}).update(
                    (
                        own,
                        Cause(
                            "columns",
                            f"the value of {its.column.heading}: the two are swapped",
                            "printer",
                            meant=its.printed.figure,
                        ),
                    )
                    for own, its in ((one, other), (other, one))
                )
    taken: set[Comparison] = set()
    for causes in pairs.values():
        if taken.isdisjoint(causes):
            taken.update(causes)
            first, second, *_, last = [*causes, [*causes][-1]]
            rows = (
                f"at {first.row.label}"
                if first.row is last.row
                else f"from {first.row.label} to {last.row.label}"
            )
            yield Shared(
                "columns-swapped",
                f"{first.column.heading} and {second.column.heading} are swapped {rows}",
                causes,
            )


def _excess(cell: Comparison, judged: Judged) -> tuple[Fraction, Fraction]:
    """By how much a cell is wrong, and how well that is known."""
    own, figure = judged.cells[cell], cell.printed.figure
    if figure is None or own.expected is None:
        return Fraction(0), Fraction(1)
    return figure.value - own.expected, (own.tolerance + Fraction(1, 2)) * figure.last_place


def _links(errors: dict[PrintedRow, list[Comparison]], judged: Judged) -> Iterator[Shared]:
    """A wrong cell with one that follows from it: by the definition, or as both are off by as much."""
    neighbours = [(row, row) for row in errors] + [
        pair for pair in pairwise(judged.rows) if pair[0] in errors and pair[1] in errors
    ]
    order = {each.column: at for at, each in enumerate(judged.columns)}
    for upper, lower in neighbours:
        for one in errors[upper]:
            for other in errors[lower]:
                if one.column is other.column:
                    continue
                source, cell = sorted(
                    (one, other), key=lambda each: (each.column.is_difference, order[each.column])
                )
                if upper is lower and source is not one:
                    continue
                cause = judged.cells[cell].cause
                if upper is lower and cause and source.column.name in cause.sources:
                    yield _link(source, cell, cause)
                elif not cause and (how := _relation(source, cell, judged)):
                    yield _link(
                        source,
                        cell,
                        Cause(
                            "follows", f"follows from the printed {source.column.heading}, as {how}", "author"
                        ),
                    )


def _relation(source: Comparison, cell: Comparison, judged: Judged) -> str:
    (first, first_slack), (second, second_slack) = _excess(source, judged), _excess(cell, judged)
    slack = first_slack + second_slack
    if abs(abs(first) - abs(second)) > slack or abs(first) < _TELLING * slack / (
        4 if cell.column.is_difference else 1
    ):
        return ""
    is_complement = source.row is cell.row and first * second < 0 and not cell.column.is_difference
    return "its complement or a difference" if is_complement else "a sum or difference"


def _link(source: Comparison, cell: Comparison, cause: Cause) -> Shared:
    where = f" at {source.row.label}" * bool(source.row.label)
    return Shared("follows", f"{source.column.heading}{where} is wrong", {source: None, cell: cause})


def _whole_rows(found: list[Shared]) -> list[Shared]:
    """Several columns that have slipped over the same rows have slipped together."""
    result: list[Shared] = []
    for each in found:
        rows = {cell.row for cell in each.cells}
        for at, other in enumerate(result if each.kind in ("row-slip", "rows-exchanged") else ()):
            theirs = {cell.row for cell in other.cells}
            if other.kind == each.kind and 3 * len(rows & theirs) >= 2 * len(rows | theirs):
                heading = next(iter(each.cells)).column.heading
                result[at] = Shared(
                    other.kind, f"{other.text}, and so has {heading}", {**other.cells, **each.cells}
                )
                break
        else:
            result.append(each)
    return result


def _merged(slips: Sequence[Shared], links: Sequence[Shared]) -> list[Shared]:
    """A slip takes in the cells that follow from it, and a run the one cell that it carries on."""
    owner: dict[Comparison, int] = {}
    groups: dict[int, list[Shared]] = {}
    for number, each in enumerate((*slips, *links)):
        joined = sorted({owner[cell] for cell in each.cells if cell in owner})
        home = joined[0] if joined else number
        moved = [each, *(member for other in joined[1:] for member in groups.pop(other))]
        groups.setdefault(home, []).extend(moved)
        owner |= {cell: home for member in moved for cell in member.cells}
    return list(map(_as_one, groups.values()))


def _as_one(group: list[Shared]) -> Shared:
    main = group[0]
    cells: dict[Comparison, Cause | None] = {}
    for member in group:
        is_link = member.kind == "follows"
        cells |= {
            cell: cause for cell, cause in member.cells.items() if not is_link or cells.get(cell) is None
        }
    others = [cell for cell in cells if cell not in main.cells or (main.kind == "follows" and cells[cell])]
    if not others:
        return main._replace(cells=cells)
    counts = Counter(cell.column.heading for cell in others)
    if main.kind == "offset" and len(others) == 1:
        cells[others[0]] = None
        start = (
            f"an error in {others[0].column.heading} at {others[0].row.label} is carried along a running sum"
        )
        return Shared("carried", f"{start}: {main.text.partition(', as if')[0]}", cells)
    verb = "follows" if len(counts) == 1 else "follow"
    return Shared(main.kind, f"{main.text}, and {' and '.join(counts)} {verb} from it", cells)
