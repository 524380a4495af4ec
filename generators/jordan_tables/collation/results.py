"""The result of a collation."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from operator import attrgetter
from typing import Literal, NamedTuple, TypeAlias, get_args

from ..memory import entity
from ..notation.fixed import Fixed
from ..pages.page import Reader
from ..reading.witness import Witness
from ..tables.definition import Argument, Column, Definition
from .comparison import Comparison

Verdict: TypeAlias = Literal["agrees", "last-place", "imprecise", "error", "unreadable"]
Origin: TypeAlias = Literal["author", "printer", "ocr"]

VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


class Reread(NamedTuple):
    """An argument as it stands, and as it was probably meant."""

    argument: Argument
    found: Fraction
    meant: Fraction


class Cause(NamedTuple):
    """How a difference may have come about. Always an inference."""

    kind: str
    text: str
    origin: Origin | None = None  # whose slip it likelier is
    chance: float = 0.0  # that a random slip of this size would fit as well
    reread: Reread | None = None
    sources: tuple[str, ...] = ()  # the wrong columns that a cell follows from
    meant: Fixed | None = None  # the figure without the slip, which need not be the exact one
    whole: Fixed | None = None  # the exact value to the column's places, for a cell that is too short


UNEXPLAINED = Cause("unexplained", "unexplained")


@entity
class Judgement:
    """The verdict on one cell. An error has a cause only if the verdict rests on it."""

    verdict: Verdict
    cause: Cause | None = None
    expected: Fraction | None = None  # by the author's way of working; may be left out if it is the exact one
    tolerance: int = 0  # units of the last place that a cause may leave unexplained
    shortness: Cause | None = None  # that it has lost a digit, should no cause say which


@entity
class CollatedCell(Comparison):
    """A printed cell with its verdict and cause; or a misread argument, set beside the one that was meant."""

    verdict: Verdict = "unreadable"
    cause: Cause | None = None
    witness: str = ""  # its siglum, where there are several
    read_by: Reader | None = None

    @staticmethod
    def of(
        facts: Comparison, verdict: Verdict, cause: Cause | None, witness: str, read_by: Reader | None
    ) -> "CollatedCell":
        """A comparison with all that was found out about it."""
        return CollatedCell(
            facts.row,
            facts.column,
            facts.printed,
            facts.offset,
            facts.ratio,
            facts.historical,
            facts.computed,
            facts.on_boundary,
            facts.no_value,
            facts.pole,
            verdict,
            cause,
            witness,
            read_by,
        )

    @property
    def is_argument(self) -> bool:
        return bool(self.cause and self.cause.reread)


class Finding(NamedTuple):
    """One slip that several cells share."""

    kind: str
    text: str
    cells: tuple[int, ...]  # indexes into the collation's cells


class Accuracy(NamedTuple):
    """In units of the last place."""

    limit: float  # the largest residual that counts as the column's own
    basis: Literal["stated", "estimated", "too few cells", "does not fit"]
    bias: float | None = None
    is_biased: bool = False  # beyond what its scatter would give by chance


class ColumnReport(NamedTuple):
    column: Column
    cells: Sequence[CollatedCell]
    usual_places: int
    accuracy: Accuracy
    reproduced: Mapping[str, int]  # printed cells, by method
    witness: str = ""
    other_ellipsoid: str = ""  # one that it fits, where the definition's does not
    digits_lost: int = 0  # how many of its last digits do not hold


class Coverage(NamedTuple):
    """How much of a table was checked. All counts but one are of cells."""

    checked: int
    defined: int | None  # None if the definition does not say which rows there are
    gaps: int  # missing between the first and the last row read, in the columns read
    columns_missing: Sequence[str]
    unreadable: int
    checked_in_range: int
    rows_missing: int  # of those that the definition gives
    ends: tuple[str, str] | None  # the first and the last row read
    named_gaps: Sequence[str]  # the first few

    @property
    def is_complete(self) -> bool:
        """Without a range, the table is taken to end where the rows that were read do."""
        is_whole = not (self.gaps or self.columns_missing or self.unreadable)
        return is_whole and self.checked > 0 and self.defined in (None, self.checked_in_range)


class Kinship(NamedTuple):
    """How several witnesses stand to one another. Each tuple holds the indexes of one cell's printings."""

    variants: Sequence[tuple[int, ...]] = ()
    shared_errors: Sequence[tuple[int, ...]] = ()
    inferences: Sequence[str] = ()


@dataclass(frozen=True)
class Collation:
    definition: Definition
    witnesses: Mapping[str, Witness]  # by siglum; a lone one has none
    cells: Sequence[CollatedCell]
    columns: Sequence[ColumnReport]
    notes: Sequence[str]
    coverage: Coverage
    findings: Sequence[Finding] = ()
    kinship: Kinship | None = None

    @property
    def transcription(self) -> Witness:
        """The first witness."""
        return next(iter(self.witnesses.values()))

    @property
    def files(self) -> str:
        return ", ".join(each.name + f" ({siglum})" * bool(siglum) for siglum, each in self.witnesses.items())

    def has_faults(self, strict: bool = False, must_be_complete: bool = False) -> bool:
        if must_be_complete and not self.coverage.is_complete:
            return True
        faults: list[Verdict] = ["error", "unreadable", "imprecise"] if strict else ["error", "unreadable"]
        return any(map(count_verdicts(self.cells).get, faults))


def count_verdicts(cells: Iterable[CollatedCell]) -> dict[Verdict, int]:
    """All five verdicts in their order, also those that no cell has."""
    counts = Counter(map(attrgetter("verdict"), cells))
    return {verdict: counts[verdict] for verdict in VERDICTS}
