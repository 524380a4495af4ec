"""Sentences about a collation that every format shares."""

import shlex
from collections.abc import Iterable, Sequence

from ..collation.advice import holding
from ..collation.results import CollatedCell, Collation, ColumnReport, count_verdicts
from ..errors import counted
from ..notation.fixed import MINUS, digits_of
from ..notation.infinity import typeset_infinity
from ..pages.page import Reader
from ..tables import catalogue
from ..tables.definition import Definition
from . import sample

UNCONFIRMED = "Machine reading, not confirmed by a person."
_READINGS: dict[Reader | None, str] = {"machine": UNCONFIRMED, "person": "Seen by a person.", None: ""}

_ORIGINS = {
    "author": "likelier the author's",
    "printer": "likelier the printer's",
    "ocr": "likelier the OCR's",
}
_BASES = {
    "stated": "{limit}, as the definition states",
    "estimated": "{limit}",
    "too few cells": "too few cells to tell",
    "does not fit": "does not fit the formula",
}


def signed(difference: int | None) -> str:
    """A difference with + or −; nothing if there is none."""
    if not difference:
        return "" if difference is None else "0"
    return (MINUS if difference < 0 else "+") + digits_of(abs(difference))


def cause(collated: CollatedCell) -> str:
    """A cell's cause, and for an error whose slip it likelier is."""
    if collated.cause is None:
        return ""
    origin = collated.cause.origin if collated.verdict == "error" else None
    return collated.cause.text + (f"; {_ORIGINS[origin]}" if origin else "")


def exact(cell: CollatedCell, definition: Definition) -> str:
    """The exact value, typeset; for a cell that has lost a digit or its mark, to its column's places."""
    if cell.pole is not None:
        return typeset_infinity(cell.pole)
    figure = cell.cause.whole if cell.cause and cell.cause.whole else cell.computed
    if figure and cell.exact and cell.cause and (meant := cell.cause.meant) and meant.places > figure.places:
        figure = figure if cell.cause.reread else meant.like(cell.exact)
    return definition.typeset(figure, cell.column.notation) if figure else ""


def cell_name(collated: CollatedCell, sigla: str | None = None) -> str:
    """`sigla` names the witnesses, if they are not just the cell's own."""
    sigla = collated.witness if sigla is None else sigla
    row = f" {'of row' if collated.is_argument else 'at'} {collated.row.label}" * bool(collated.row.label)
    return collated.column.heading + row + f" in {sigla}" * bool(sigla)


def column_name(report: ColumnReport, name: str) -> str:
    """With its witness, if there are several."""
    return name + f" in {report.witness}" * bool(report.witness)


def outcome(collation: Collation) -> str:
    """The verdicts, the slips that cells share, and any bias."""
    sentence = f"{counted(len(collation.cells), 'cell')}: {tally(collation.cells)}."
    if shared := sum(len(finding.cells) for finding in collation.findings):
        sentence += f" {shared:,} of the errors come from {counted(len(collation.findings), 'shared slip')}."
    biased = [
        f"{column_name(each, each.column.name)} {bias(each)}"
        + f", as on the ellipsoid {each.other_ellipsoid}" * bool(each.other_ellipsoid)
        for each in collation.columns
        if each.accuracy.is_biased
    ]
    return sentence + (f" Bias in units of the last place: {', '.join(biased)}." if biased else "")


def tally(cells: Sequence[CollatedCell]) -> str:
    """Such as "29 agrees, 1 error"."""
    counts = count_verdicts(cells)
    return ", ".join(f"{count:,} {verdict}" for verdict, count in counts.items() if count)


def bias(report: ColumnReport) -> str:
    """A column's mean residual, signed, to a tenth of a unit."""
    value = report.accuracy.bias
    return "" if value is None else f"{round(value, 1) + 0:+.1f}".replace("-", MINUS)


def working_accuracy(report: ColumnReport) -> str:
    """A column's limit in whole units, what it rests on, and how many places hold."""
    limit = _BASES[report.accuracy.basis].format(limit=f"±{int(report.accuracy.limit + 0.499):,}")
    return f"{limit}; {holding(report)}" if report.digits_lost else limit


def reproduced(report: ColumnReport) -> str:
    """How many cells each method reproduces."""
    return "; ".join(f"{method} {count}" for method, count in report.reproduced.items())


def sentence(text: str) -> str:
    """With a capital and a full stop."""
    return text[:1].upper() + text[1:] + "." * (not text.endswith((".", "?")))


def table_argument(definition: Definition) -> str:
    """What to type for this table in a command."""
    return definition.name if catalogue.is_builtin(definition.path) else shlex.quote(definition.path.name)


def reader(cells: Iterable[CollatedCell]) -> Reader | None:
    """Who vouches for several cells together: a person only if one has seen them all."""
    readers = {cell.read_by for cell in cells}
    return "machine" if "machine" in readers else "person" if readers == {"person"} else None


def reading(read_by: Reader | None) -> str:
    """Whether a person has seen the print; nothing if we do not know who read it."""
    return _READINGS[read_by]


def has_several_readers(cells: Iterable[CollatedCell]) -> bool:
    """Whether the cells differ in who read them, so that each must say it."""
    return len({cell.read_by for cell in cells}) > 1


def readers(collation: Collation) -> str:
    """Keeps what the page probably says apart from what a person has seen."""
    cells = collation.cells
    unseen = [cell for cell in cells if cell.read_by == "machine"]
    seen = sum(cell.read_by == "person" for cell in cells)
    if not (unseen or seen):
        return ""
    if len(unseen) == len(cells):
        return "Every cell is a machine reading that no person has confirmed: the page probably says this."
    parts = [f"A person has seen {'every cell' if seen == len(cells) else counted(seen, 'cell')}."] * bool(
        seen
    )
    if unseen:
        differing = sum(cell.verdict != "agrees" for cell in unseen)
        parts.append(
            f"Machine readings that no person has confirmed: {len(unseen):,}, "
            + (f"with {differing:,} that do not agree." if differing else "all of which agree.")
        )
    for siglum, witness in collation.witnesses.items():
        parts += [f"{siglum}: " * bool(siglum) + found] if (found := sample.finding(witness)) else []
    return " ".join(parts)


def nothing_printed(collation: Collation) -> str:
    """What stands in place of an empty collation."""
    return f"No cell of {collation.definition.name} has a printed witness, so nothing was compared."
