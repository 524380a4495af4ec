"""Runs of one column that share a slip: moved by a row, or off by a constant, a factor or a growing sum."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from statistics import median_low
from typing import NamedTuple, TypeAlias

from ...notation.fixed import Fixed, plain
from ..accuracy import LOOSEST_UNITS
from ..comparison import Comparison
from ..results import Cause, Judgement

_Bounds: TypeAlias = tuple[Fraction, Fraction]
_Rule: TypeAlias = Callable[[int], _Bounds | None]  # what a cell allows the slip to be

_FEWEST = 3  # two cells may be wrong alike by chance
_LONGEST_BREAK = 2  # cells within a run that have a fault of their own
_SMALL = 5  # beside the slip: a fifth of it
_LOOSE_SHARE = 0.92
_SHIFTS = (-1, 1, -2, 2)
_ANY = (Fraction(0), Fraction(0))


class Shared(NamedTuple):
    """One slip, with the cause that it gives each cell; None for a cell from which the others follow."""

    kind: str
    text: str
    cells: Mapping[Comparison, Cause | None]


class _Cell(NamedTuple):
    cell: Comparison
    figure: Fixed
    expected: Fraction
    slack: Fraction
    is_error: bool


def allowance(cell: Comparison, judgement: Judgement, is_loose: bool) -> int:
    """How many units a shared slip may leave unexplained in a cell.

    Where the slip covers much of a column, the author's own scatter is unknown. `is_loose` allows for any
    that is small beside the slip.
    """
    is_unknown = is_loose and judgement.verdict == "error"
    return max(
        judgement.tolerance,
        min(LOOSEST_UNITS, abs(cell.miss(judgement.expected) or 0) // _SMALL) * is_unknown,
    )


def runs(cells: Sequence[Comparison], judgements: Mapping[Comparison, Judgement]) -> Iterator[Shared]:
    """From the top down, the longest run that begins at each error."""
    own = [cell for cell in cells if cell.difference is not None]
    errors = [
        at for at, cell in enumerate(own) if (due := judgements[cell]).verdict == "error" and not due.cause
    ]
    strict, loose = (
        _Finder(_Column(own, judgements, False), ""),
        _Finder(_Column(own, judgements, True), "about "),
    )
    taken: set[Comparison] = set()
    for start, is_crowded in zip(errors, _crowded(errors), strict=True):
        if own[start] not in taken:
            offers = [(1.0 * len(run.cells), run) for run in strict.beginning_at(start, is_crowded)]
            # A cell that has a fault of its own is no reason to prefer the looser fit.
            offers += [(len(run.cells) * _LOOSE_SHARE, run) for run in loose.beginning_at(start, is_crowded)]
            found = max(offers, key=lambda offer: offer[0], default=(0, None))[1]
            if found and taken.isdisjoint(found.cells):
                taken.update(found.cells)
                yield found


def _crowded(errors: Sequence[int]) -> list[bool]:
    """Whether the errors from each on lie close enough for a run, of which they must be over half.

    >>> _crowded([0, 10, 12, 13, 30])
    [False, True, False, False, False]
    """
    leads = [at - 2 * count for count, at in enumerate(errors)]
    least = list(accumulate(reversed(leads), min))[::-1][_FEWEST - 1 :]
    return [count < len(least) and least[count] - lead < 2 for count, lead in enumerate(leads)]


class _Column:
    """Cells as runs see them. Only those near an error are ever looked at, so each is made when wanted."""

    def __init__(
        self, cells: Sequence[Comparison], judgements: Mapping[Comparison, Judgement], is_loose: bool
    ) -> None:
        self._cells, self._judgements, self._is_loose = cells, judgements, is_loose
        self._made: dict[int, _Cell] = {}

    def __len__(self) -> int:
        return len(self._cells)

    def __getitem__(self, at: int) -> _Cell:
        if at not in self._made:
            cell = self._cells[at]
            own, figure = self._judgements[cell], cell.printed.figure
            expected = cell.exact if own.expected is None else own.expected
            assert figure is not None and expected is not None
            halves = 2 * allowance(cell, own, self._is_loose) + 1
            slack = Fixed(5 * halves, figure.places + 1, figure.scale).value
            self._made[at] = _Cell(cell, figure, expected, slack, self.is_error(at))
        return self._made[at]

    def is_error(self, at: int) -> bool:
        """Whether there is such a cell, and it is an error that has no cause yet."""
        own = self._judgements[self._cells[at]] if at < len(self._cells) else None
        return own is not None and own.verdict == "error" and not own.cause


class _Finder:
    def __init__(self, column: _Column, hedge: str) -> None:
        self._column, self._hedge = column, hedge

    def beginning_at(self, start: int, is_crowded: bool) -> Iterator[Shared]:
        """Each slip that may begin at this error. Unless errors crowd there, only an exchange can."""
        if is_crowded:
            yield from self._long_runs(start)
        if (
            self._column.is_error(start + 1)
            and self._holds(start, start + 1)
            and self._holds(start + 1, start)
        ):
            yield self._exchanged(start)

    def _long_runs(self, start: int) -> Iterator[Shared]:
        """The plainest slips first, since a linear column that has slipped is also off by a constant."""
        for shift in _SHIFTS:
            first = 1 if (start, shift) == (0, -1) else start  # the top row has none above it
            members, _ = self._run(first, partial(self._is_shifted, shift))
            if len(members) >= _FEWEST:
                yield self._slipped(members, shift)
        members, bounds = self._run(start, self._offset)
        if len(members) >= _FEWEST and bounds[0] * bounds[1] > 0:
            yield self._offset_by(members, bounds)
        members, bounds = self._run(start, self._factor)
        if len(members) >= _FEWEST and not bounds[0] <= 1 <= bounds[1]:
            yield self._multiplied(members, bounds)
        members, bounds = self._run(start, lambda at: self._share(self._offset(at), at - start + 1))
        if len(members) > _FEWEST and bounds[0] * bounds[1] > 0:
            yield self._growing(members, bounds)

    def _run(self, start: int, rule: _Rule) -> tuple[list[int], _Bounds]:
        """The errors from `start` on that one constant suits, up to a sound cell that it does not."""
        members, bounds, misses = [], rule(start), 0
        for at in range(start, len(self._column) if bounds else 0):
            own = rule(at)
            if own and bounds and own[0] <= bounds[1] and bounds[0] <= own[1]:
                bounds, misses = (max(own[0], bounds[0]), min(own[1], bounds[1])), 0
                members += [at] * self._column[at].is_error
            elif (misses := misses + 1) > _LONGEST_BREAK:
                break
            elif not self._column[at].is_error:
                if len(members) <= _FEWEST or misses > 1:
                    break
                misses = _LONGEST_BREAK  # a long run survives one cell that was put right
        is_dense = bool(members) and 2 * len(members) > members[-1] - start
        return members if is_dense else [], bounds or _ANY

    def _holds(self, at: int, other: int) -> _Bounds | None:
        """Whether one cell has the value that is due to another."""
        if not 0 <= min(at, other) <= max(at, other) < len(self._column):
            return None
        own = self._column[at]
        return _ANY if abs(own.figure.value - self._column[other].expected) <= own.slack else None

    def _is_shifted(self, shift: int, at: int) -> _Bounds | None:
        """The row whose value it has may not have been read. The step on the other side then tells."""
        if self._holds(at, at + shift):
            return _ANY
        if not 0 <= at - shift < len(self._column):
            return None
        own = self._column[at]
        due = 2 * own.expected - self._column[at - shift].expected
        return _ANY if abs(own.figure.value - due) <= own.slack else None

    def _offset(self, at: int) -> _Bounds:
        own = self._column[at]
        excess = own.figure.value - own.expected
        return excess - own.slack, excess + own.slack

    def _factor(self, at: int) -> _Bounds | None:
        own = self._column[at]
        size = own.expected - own.cell.offset
        # A factor multiplies the author's own errors too.
        slack = own.slack * max(Fraction(1), abs(own.figure.value / size)) if size else own.slack
        return self._share(
            (own.figure.value - own.cell.offset - slack, own.figure.value - own.cell.offset + slack), size
        )

    @staticmethod
    def _share(bounds: _Bounds, divisor: Fraction | int) -> _Bounds | None:
        if not divisor:
            return None
        low, high = sorted(each / divisor for each in bounds)
        return low, high

    def _where(self, members: list[int]) -> str:
        first, last = self._column[members[0]].cell, self._column[members[-1]].cell
        return f"{first.column.heading} from {first.row.label} to {last.row.label}"

    def _slipped(self, members: list[int], shift: int) -> Shared:
        column = self._column
        # The row that the slip left over has no neighbour in the print, but belongs to it.
        edge = members[0] - 1 if shift < 0 else members[-1] + 1
        if edge in (0, len(column) - 1) and column[edge].is_error and not 0 <= edge + shift < len(column):
            members = sorted([*members, edge])
        way = f"{'down' if shift < 0 else 'up'} by {'a row' if abs(shift) == 1 else 'two rows'}"
        unread = "the row before" if shift < 0 else "the next row"
        causes: dict[Comparison, Cause | None] = {}
        for at in members:
            source = column[at + shift].cell.row.label if self._holds(at, at + shift) else unread
            is_in_print = at - shift in members and self._holds(at - shift, at)
            meant = column[at - shift].figure if is_in_print else None
            causes[column[at].cell] = Cause(
                "slipped", f"the value of {source}: the column has slipped {way}", "printer", meant=meant
            )
        return Shared("row-slip", f"{self._where(members)} has slipped {way}", causes)

    def _exchanged(self, start: int) -> Shared:
        one, other = self._column[start], self._column[start + 1]
        causes: dict[Comparison, Cause | None] = {
            own.cell: Cause(
                "exchanged",
                f"the value of {its.cell.row.label}: the two are exchanged",
                "printer",
                meant=its.figure,
            )
            for own, its in ((one, other), (other, one))
        }
        return Shared(
            "rows-exchanged", f"{self._where([start, start + 1])} has its two rows exchanged", causes
        )

    def _offset_by(self, members: list[int], bounds: _Bounds) -> Shared:
        first = self._column[members[0]]
        excesses = [self._column[at].figure.value - self._column[at].expected for at in members]
        amount = first.figure.like(_typical(excesses, bounds, first.figure.last_place / 2))
        size = plain(amount._replace(units=abs(amount.units), has_n=False), first.cell.column.notation)
        text = f"too {'large' if amount.units > 0 else 'small'} by {self._hedge}{size}"
        causes: dict[Comparison, Cause | None] = {
            each.cell: Cause(
                "offset",
                f"{text}, like its neighbours",
                "author",
                meant=each.figure.like(each.figure.value - amount.value),
            )
            for each in (self._column[at] for at in members)
        }
        goes_on = members[0] > _LONGEST_BREAK and members[-1] >= len(self._column) - 1 - _LONGEST_BREAK
        return Shared(
            "offset",
            f"{self._where(members)} is {text}"
            + ", as if an error were carried along a running sum" * goes_on,
            causes,
        )

    def _multiplied(self, members: list[int], bounds: _Bounds) -> Shared:
        own = [each for each in (self._column[at] for at in members) if each.expected != each.cell.offset]
        ratios = [(each.figure.value - each.cell.offset) / (each.expected - each.cell.offset) for each in own]
        grain = min(each.figure.last_place / abs(each.expected - each.cell.offset) for each in own)
        factor = _typical(ratios, bounds, grain)
        text = "has the wrong sign" if factor == -1 else f"is multiplied by {self._hedge}{float(factor):.12g}"
        cause = Cause(
            "factor", f"{text.removeprefix('is ').replace('has', 'with')}, like its neighbours", "author"
        )
        return Shared(
            "factor",
            f"{self._where(members)} {text}",
            dict.fromkeys((self._column[at].cell for at in members), cause),
        )

    def _growing(self, members: list[int], bounds: _Bounds) -> Shared:
        first = self._column[members[0]]
        notation, shape = first.cell.column.notation, first.figure._replace(has_n=False)
        shape = (
            shape._replace(places=shape.places + 1) if isinstance(notation, str) else notation.finer(shape, 1)
        )
        amount = plain(shape.like(sum(bounds, Fraction(0)) / 2), notation)
        cause = Cause("carried", "a wrong difference is added row after row", "author")
        text = f"{self._where(members)} is off by a further {amount} in each row, as by a wrong difference"
        return Shared("carried", text, dict.fromkeys((self._column[at].cell for at in members), cause))


def _typical(values: list[Fraction], bounds: _Bounds, grain: Fraction) -> Fraction:
    """A round number as near to the median as the values' scatter warrants."""
    middle = min(max(median_low(values), bounds[0]), bounds[1])
    spread = max(grain, median_low(abs(each - middle) for each in values))
    return _roundest(middle - spread, middle + spread)


def _roundest(low: Fraction, high: Fraction) -> Fraction:
    """The number with the fewest digits between two bounds.

    >>> float(_roundest(Fraction("0.004993"), Fraction("0.005004")))
    0.005
    """
    middle = (low + high) / 2
    for places in range(-30, 60):
        if low <= (value := round(middle, places)) <= high and value:
            return value
    return middle
