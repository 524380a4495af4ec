"""Which of a file's tables is meant, and which others continue it."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from ...errors import JordanTablesError, counted
from ...notation.cleaning import is_void
from ...pages.layout.grid import Grid
from ...pages.layout.sections import Section
from ...pages.layout.source import Source
from ...pages.layout.tables import Table
from ...reading.candidates import Candidates
from ...reading.heads import Heads
from ...reading.layout import Stub
from ...reading.lists import degree_titles
from ...reading.options import ReadOptions
from ...reading.turning import turned, worked_example
from ...tables.definition import Definition, Row
from .cuts import clashes, disjoint
from .likeness import (
    agreement,
    are_next,
    has_other_heads,
    have_like_heads,
    is_cut_alike,
    is_plainly_named,
    is_sound,
    keeps_step,
    reads_backwards,
    repeats_heads,
    runs_on,
    sampled_cells,
)
from .pairing import Appraisal, Pairer
from .sampling import Sample, Values

_PAGE_BREAK = 14  # lines of footnotes, running heads and titles between two pages of a table


class TakenSection(NamedTuple):
    """A section that is read, and the table that it lies in."""

    table: Table
    appraisal: Appraisal


class Choice(NamedTuple):
    parts: Sequence[TakenSection]  # in the order of the file
    anchor: TakenSection  # the one that was recognised; the others continue it
    rivals: Sequence[TakenSection]  # not taken, though their heads or values fit too
    is_recognised: bool  # by its heads or its values, and not merely for want of another


class Chooser:
    def __init__(self, source: Source, definition: Definition, options: ReadOptions) -> None:
        self._source, self._definition, self._options = source, definition, options
        self._heads, self._values = Heads(definition), Values(definition)
        self._pairers: dict[Section, tuple[Candidates, Pairer]] = {}
        self._turned: set[Grid] = set()
        self._known: dict[int, list[Appraisal]] = {}
        self._known_arguments: dict[tuple[Section, frozenset[Stub]], set[Fraction]] = {}

    def choose(self, tables: Sequence[Table]) -> Choice | None:
        """First come heads that name all columns; then heads or values that fit; then the only table."""
        wanted, numbered = self._options.table, [table for table in tables if table.number]
        if wanted is not None and wanted > len(numbered):
            raise JordanTablesError(
                f"has no table {wanted}, but {counted(len(numbered), 'table')}. inspect lists them."
            )
        parts = self._parts(numbered if wanted is None else [numbered[wanted - 1]])
        anchor = max(parts, key=self._rank, default=None)
        if wanted is None and not (anchor and self._is_recognised(anchor)):
            small = max(
                self._parts([table for table in tables if not table.number]), key=self._rank, default=None
            )
            is_only = anchor and _dominates(anchor, numbered)
            anchor = (
                small
                if small and (self._is_recognised(small) or not numbered)
                else anchor
                if is_only
                else None
            )
        if anchor is None:
            return None
        taken, seen = [anchor], sampled_cells(anchor.appraisal)
        at = next(index for index, table in enumerate(tables) if table is anchor.table)
        for onward in (tables[at:], tables[:at][::-1]):
            last, skipped = anchor, 0
            for table in onward:
                is_far = (
                    min(abs(table.first - last.table.last), abs(last.table.first - table.last))
                    > 3 * _PAGE_BREAK
                )
                if not table.number and (skipped or is_far) and table is not anchor.table:
                    continue
                found = self._continuations(table, taken, seen, last, is_adjacent=not skipped)
                taken += found
                if found:
                    last, skipped = found[-1], 0
                skipped += not found and table is not anchor.table and table.number is not None
        taken.sort(key=lambda part: self._source.order[part.appraisal.layout.section.lines[0]])
        numbers = {part.table.number for part in taken} | {None}
        rivals = [part for part in parts if part.table.number not in numbers and self._is_recognised(part)]
        return Choice(
            taken, anchor, sorted(rivals, key=self._rank, reverse=True), self._is_recognised(anchor)
        )

    def _pairer(self, section: Section) -> tuple[Candidates, Pairer]:
        if section not in self._pairers:
            candidates = Candidates(section, self._definition, self._heads)
            self._pairers[section] = candidates, Pairer(candidates, self._values, self._options.decimal)
        return self._pairers[section]

    def _parts(self, tables: Sequence[Table]) -> list[TakenSection]:
        return [TakenSection(table, each) for table in tables for each in self._readings(table)]

    def _readings(self, table: Table) -> list[Appraisal]:
        """The best layouts of a table that share no line."""
        if table.first not in self._known:
            self._known[table.first] = disjoint(self._appraisals(table))
        return self._known[table.first]

    def _appraisals(self, table: Table) -> list[Appraisal]:
        sections = list(table.sections)
        if self._definition.is_example:
            grids = dict.fromkeys(section.grid for section in sections)
            sections += [each for grid in grids for each in self._examples(grid)]
        elif not self._options.columns:
            sections = [each for section in sections for each in (section, *turned(section, self._heads))]
        found = []
        for section in sections:
            candidates, pairer = self._pairer(section)
            told = candidates.as_told(self._options.columns) if self._options.columns else None
            appraisal = (told and pairer.appraise(told)) if self._options.columns else pairer.best()
            if appraisal and (not section.grid.is_turned or appraisal.named or appraisal.fitting):
                found.append(appraisal)
        return found

    def _examples(self, grid: Grid) -> list[Section]:
        """Once for each grid, since a worked example runs through all its sections."""
        is_new = grid not in self._turned
        self._turned.add(grid)
        return list(worked_example(grid, self._heads)) if is_new else []

    def _is_recognised(self, part: TakenSection) -> bool:
        own = part.appraisal
        if own.fitting and (own.named or part.table.number):
            return True
        claims, named = own.candidates.claims, self._mentioned(own)
        has_argument = any(claims.explicit(at) for at in own.layout.pairings[0].stub.parts)
        return named > 1 or (
            named == 1 and (has_argument or len(self._definition.columns) == 1 or is_plainly_named(own))
        )

    def _mentioned(self, own: Appraisal) -> int:
        return len(
            own.named | {each.name for each in own.candidates.claims.mentioned if each.name in own.columns}
        )

    def _rank(self, part: TakenSection) -> tuple[bool, bool, int, int, float]:
        own = part.appraisal
        named = self._mentioned(own)
        is_complete = named == len(self._definition.columns) and is_sound(own)
        fit = sum(fit.cells * fit.digits * (1 + 3 * fit.agreeing) for fit in own.fits)
        is_plausible = bool(own.fitting) or is_plainly_named(own)
        return (
            is_complete,
            is_plausible,
            named,
            len(own.fitting),
            fit or own.worth / 1e9,
        )

    def _continuations(
        self,
        table: Table,
        taken: list[TakenSection],
        seen: set[tuple[Row, str]],
        last: TakenSection,
        is_adjacent: bool,
    ) -> list[TakenSection]:
        """The sections of a table that belong with those taken. `last` is the nearest of those."""
        near = [
            part.appraisal.layout.section
            for part in (taken[0], last)
            if part.table is table or self._definition.is_example
        ]
        used = {line: section for section in near for line in section.lines}
        offers = list(self._readings(table))
        if is_adjacent:
            offers += filter(None, (self._inherited(section, last.appraisal) for section in table.sections))
        offers = [each for each in offers if not clashes(each.layout.section, used)]
        found: list[TakenSection] = []
        pending = disjoint([each for each in offers if each.fitting or each.named or is_adjacent])
        origin = self._source.order[last.appraisal.layout.section.lines[0]]
        for offer in sorted(
            pending, key=lambda each: abs(self._source.order[each.layout.section.lines[0]] - origin)
        ):
            nearest = found[-1] if found else last
            if self._belongs(
                TakenSection(table, offer), taken[0].appraisal, nearest.appraisal, seen, is_adjacent
            ):
                found.append(TakenSection(table, offer))
                seen |= sampled_cells(offer)
        for part in self._next_pages(table, [*taken, *found], last):
            found.append(part)
            seen |= sampled_cells(part.appraisal)
        return found

    def _next_pages(self, table: Table, taken: list[TakenSection], last: TakenSection) -> list[TakenSection]:
        """Sections with the same heads and the next arguments, however wrong or far away they are."""
        anchor = taken[0].appraisal
        used = {
            line: part.appraisal.layout.section
            for part in taken
            if part.table is table
            for line in part.appraisal.layout.section.lines
        }

        def is_open(own: Candidates) -> bool:
            return repeats_heads(own, anchor.candidates) and not clashes(own.section, used)

        sections = [section for section in table.sections if is_open(self._pairer(section)[0])]
        if not sections or self._definition.is_example:
            return []
        offers = [self._inherited(section, last.appraisal) for section in sections]
        offers += [offer for offer in self._readings(table) if is_open(offer.candidates)]
        pending = [offer for offer in offers if offer and reads_backwards(offer) == reads_backwards(anchor)]
        found: list[TakenSection] = []
        while following := [offer for offer in pending if self._is_next_page(offer, [*taken, *found])]:
            for offer in disjoint(following):
                found.append(TakenSection(table, offer))
                used |= dict.fromkeys(offer.layout.section.lines, offer.layout.section)
            pending = [offer for offer in pending if not clashes(offer.layout.section, used)]
        return found

    def _is_next_page(self, own: Appraisal, taken: Sequence[TakenSection]) -> bool:
        before = set[Fraction]().union(*(self._arguments(part.appraisal) for part in taken))
        return are_next(sorted(self._arguments(own)), sorted(before))

    def _arguments(self, own: Appraisal) -> set[Fraction]:
        """The first numeric argument of all its rows, not only of those in the sample."""
        key = section, stubs = own.layout.section, frozenset(each.stub for each in own.layout.pairings)
        if key not in self._known_arguments:
            whole = Sample(section, self._values, self._options.decimal, len(section.body))
            rows = (row for stub in stubs for row in whole.arguments(stub) if row)
            numeric = ([value for value in row if isinstance(value, Fraction)] for row in rows)
            self._known_arguments[key] = {values[0] for values in numeric if values}
        return self._known_arguments[key]

    def _inherited(self, section: Section, last: Appraisal) -> Appraisal | None:
        """A section of the same shape without other heads, read as the last one was."""
        candidates, pairer = self._pairer(section)
        layout, figures = last.layout, set(candidates.profile.steady)
        if layout.section.grid.is_turned or candidates.section is layout.section or len(figures) < 2:
            return None
        if layout.section is not last.candidates.section or not figures <= set(
            last.candidates.profile.figures
        ):
            return None
        is_other = has_other_heads(candidates, last.candidates) and not repeats_heads(
            candidates, last.candidates
        )
        if is_other and not runs_on(last, candidates.section):
            return None
        for at in figures:
            named = [each for each in candidates.claims.explicit(at) if each in self._definition.fields]
            if named and tuple(named) != last.candidates.claims.explicit(at):
                return None
        pairings = [each for each in layout.pairings if each.slot.parts[0] in figures]
        old = list(dict.fromkeys(each.stub.above for each in pairings))
        titles = next((each for each, _ in degree_titles(section.heads) if len(each) == len(old)), None)
        if titles and all(each.stub.joining == "title" for each in pairings):
            pairings = [
                each._replace(stub=each.stub._replace(above=titles[old.index(each.stub.above)]))
                for each in pairings
            ]
        return (
            pairer.appraise(replace(layout, section=candidates.section, pairings=pairings))
            if pairings
            else None
        )

    def _belongs(
        self,
        part: TakenSection,
        anchor: Appraisal,
        last: Appraisal,
        seen: set[tuple[Row, str]],
        is_adjacent: bool,
    ) -> bool:
        own = part.appraisal
        cells = sampled_cells(own)
        is_new = 2 * len(cells & seen) <= len(cells)
        has_same_heads = have_like_heads(own.candidates, anchor.candidates)
        distance = self._distance(own.layout.section, last.layout.section)
        is_near = is_adjacent and distance <= _PAGE_BREAK
        section = own.layout.section
        is_scrap = len(section.body) < 3 and section.grid.is_spaced  # such as a formula in the prose
        if (part.table.number is None and not is_near) or (is_scrap and not is_cut_alike(own, last)):
            return False
        if self._options.table not in (None, part.table.number) and not (is_adjacent and is_new):
            return False
        is_named_itself = is_plainly_named(own) and bool(own.candidates.claims.mentioned)
        if reads_backwards(own) != reads_backwards(anchor) and not (is_named_itself and is_new):
            return False  # the inverse table
        if (
            2 * sum(fit.is_near for fit in own.fits) >= len(own.fits)
            and agreement(own) >= agreement(anchor) - 0.6
        ):
            is_same_kind = has_same_heads or not has_other_heads(own.candidates, anchor.candidates)
            adds_columns = own.fitting.isdisjoint(name for _, name in seen)
            is_as_full = 2 * len(own.columns) >= len(anchor.columns)
            is_same_shape = (
                is_near and own.columns == last.columns and agreement(own) >= agreement(anchor) / 2
            )
            shares_columns = is_near and 2 * len(own.fitting & anchor.fitting) >= max(3, len(anchor.fitting))
            is_more = (
                adds_columns or is_same_shape or shares_columns or (is_same_kind and (is_as_full or is_near))
            )
            return is_named_itself or (is_new and is_more)
        if not is_new or not is_adjacent or (own.layout.positions - last.layout.positions and not own.named):
            return False
        if runs_on(last, section):
            return True
        if not is_sound(own):
            return False
        if (has_same_heads and own.named) or (is_named_itself and is_near):
            return True
        is_same_grid = own.layout.section.grid is last.layout.section.grid and part.table.number is not None
        is_headless = has_same_heads or not has_other_heads(own.candidates, last.candidates)
        return is_headless and is_near and (is_same_grid or distance <= 3 or keeps_step(own, last))

    def _distance(self, one: Section, other: Section) -> int:
        """The lines with text between two sections."""
        order = self._source.order
        first, second = sorted(
            [order[line] for line in (each.lines[0], each.lines[-1])] for each in (one, other)
        )
        between = self._source.lines[first[1] + 1 : min(second[0], first[1] + 20 * _PAGE_BREAK)]
        return sum(not is_void(line.text) for line in between)


def _dominates(part: TakenSection, tables: Sequence[Table]) -> bool:
    """Whether a file is little but this, so that it must be meant even if nothing fits."""
    spans = {each.number: each.last - each.first + 1 for each in tables}
    own = spans[part.table.number]
    return 2 * own > sum(spans.values()) and 10 * len(part.appraisal.layout.section.lines) > own
