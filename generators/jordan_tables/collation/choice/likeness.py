"""What tells whether two sections are parts of one table."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import zip_longest

from ...pages.layout.sections import Section
from ...pages.layout.shapes import rough_value, steps
from ...reading.arguments import usual_gap
from ...reading.candidates import Candidates
from ...reading.heads import key
from ...reading.profile import mostly
from ...tables.definition import Row
from .pairing import Appraisal


def is_plainly_named(own: Appraisal) -> bool:
    """Heads name all its figures, and none names its argument as something else."""
    claims, layout = own.candidates.claims, own.layout
    stubs = [parts[0] for _, parts in layout.pairings[0].stub.positions]
    is_whole = own.named == own.columns and layout.positions >= set(own.candidates.profile.steady)
    return is_whole and all(at in claims.at or at not in claims.texts for at in stubs)


def is_sound(own: Appraisal) -> bool:
    """A good part of its cells can be read."""
    return 3 * sum(fit.readable * fit.cells for fit in own.fits) >= sum(fit.cells for fit in own.fits)


def is_cut_alike(own: Appraisal, last: Appraisal) -> bool:
    """Whether a section's lines are parted as the last one's were."""
    one, other = own.layout.section.grid, last.layout.section.grid
    return (
        other.is_spaced and one.is_turned == other.is_turned and own.layout.positions <= last.layout.positions
    )


def reads_backwards(own: Appraisal) -> bool:
    """Its argument stands on the right, and not on the left as well."""
    first, profile = own.layout.pairings[0], own.candidates.profile
    if first.slot.parts >= first.stub.parts:
        return False
    left, right = (profile.texts(at) for at in (profile.figures[0], first.stub.parts[0]))
    return not mostly([one == other for one, other in zip_longest(left, right)])


def agreement(own: Appraisal) -> float:
    """The share of sampled cells that agree, in the best column."""
    return max(fit.agreeing for fit in own.fits)


def sampled_cells(own: Appraisal) -> set[tuple[Row, str]]:
    """The row and column of each cell in the sample."""
    return {
        (row, each.column.name)
        for each in own.layout.pairings
        for row in own.sample.arguments(each.stub)
        if row is not None
    }


def have_like_heads(one: Candidates, other: Candidates) -> bool:
    """The same heads, but for one that OCR may have spoilt."""
    mine, theirs = ([key(text) for _, text in sorted(each.claims.texts.items())] for each in (one, other))
    mine, theirs = (
        mine[: len(theirs)] if len(theirs) > 1 else mine,
        theirs[: len(mine)] if len(mine) > 1 else theirs,
    )
    differing = {pair for pair in zip_longest(mine, theirs) if pair[0] != pair[1]}
    return bool(mine) and len(differing) <= (len(set(mine)) > 2)


def repeats_heads(one: Candidates, other: Candidates) -> bool:
    """The same heads, or at least the same lowest line of them: a running title may stand above it."""
    mine, theirs = (
        [key(cell.text) for row in each.section.heads[-1:] for cell in row.cells if cell.text]
        for each in (one, other)
    )
    return (len(mine) > 1 and mine == theirs) or have_like_heads(one, other)


def has_other_heads(one: Candidates, other: Candidates) -> bool:
    """Heads of some other table fill the width; a running title does not."""
    heads = [text for at in one.profile.steady if (text := one.claims.texts.get(at))]
    is_headed = len(set(heads)) > 1 and len(heads) >= len(one.profile.steady) - 1
    return is_headed and not have_like_heads(one, other)


def _stub_values(own: Appraisal, section: Section, first: bool) -> Iterator[float | None]:
    stub = own.layout.pairings[0 if first else -1].stub
    texts = [text for row in section.body for at in stub.parts[-1:] if (text := row.at(at).text)]
    return map(rough_value, texts[:3] if first else texts[-3:])


def runs_on(last: Appraisal, section: Section) -> bool:
    """Whether the arguments go on evenly from one to the other, in either order."""
    for before, after in ((last.layout.section, section), (section, last.layout.section)):
        ending, opening = list(_stub_values(last, before, False)), list(_stub_values(last, after, True))
        differences = steps([*ending, *opening])
        if ending and opening and len(differences) > 1 and differences[0] and len(set(differences)) == 1:
            return True
    return False


def are_next(own: Sequence[Fraction], taken: Sequence[Fraction]) -> bool:
    """Whether arguments go on where those taken end, or end where they begin. Both are sorted.

    A page may repeat the last row of the one before, and its first argument may be misread.

    >>> def page(first): return [Fraction(first + row) for row in range(4)]
    >>> [are_next(page(first), page(1)) for first in (1, 4, 5, 9)]
    [False, True, True, False]
    """
    step, known = usual_gap(taken) or usual_gap(own), set(taken)
    new = [value for value in own if value not in known]
    if step is None or 2 * len(new) < len(own):
        return False
    return any(value + rows * step in known for value in new for rows in (-2, -1, 1, 2))


def keeps_step(own: Appraisal, last: Appraisal) -> bool:
    """Whether the argument runs evenly in both, and by the same step."""
    one, other = (
        each.candidates.profile.step(parts[-1]) if (parts := each.layout.pairings[0].stub.parts) else None
        for each in (own, last)
    )
    return one is not None and one == other
