"""A collation and the errata as sheets of a workbook, with a last sheet that says what they hold."""

from collections.abc import Iterable, Sequence
from typing import Any

from ..collation.results import Collation
from ..notation.fixed import digits_of
from . import wording
from .coverage import coverage_text, errata_coverage
from .data import CELL_FIELDS, collation_data
from .errata import Erratum
from .workbook import Worksheet, workbook

Fact = tuple[str, str]

FIGURES: Fact = (
    "Figures",
    "A column is numbers if a spreadsheet can keep all their digits, which is up to fifteen. Longer figures, "
    "angles and other notations are text, with a decimal point.",
)
_PRINTED = "The text as it was found in the print, right or wrong."
_MEANT = "The figure that the author probably meant: an inference."
_READ_BY = "machine, if no person has confirmed the reading; person; or empty if that is not known."
_CELL_LEGEND = {
    "printed": _PRINTED,
    "computed": "The exact value, recomputed and rounded to the places of the printed cell.",
    "difference": "Printed minus computed, in units of that last place.",
    "cause, origin": "Inferences.",
    "historical": "Recomputed by the author's method as we infer it; neither exact nor printed.",
    "meant": _MEANT,
    "finding": "Cells with the same number share one slip.",
    "read_by": _READ_BY,
}
_ERRATA_LEGEND = {
    "printed": _PRINTED,
    "right": "The exact value, recomputed.",
    "cause": "An inference.",
    "meant": _MEANT,
    "read_by": _READ_BY,
}


def about(facts: Iterable[Fact]) -> Worksheet:
    """The first fact is the heading. They stand in one column, lest `verify` take them for a table."""
    return Worksheet("about", [[f"{label}: {text}"] for label, text in facts if text])


def _text(value: Any) -> str:
    return digits_of(value) if isinstance(value, int) else value or ""


def _collation_sheet(collation: Collation) -> tuple[Worksheet, list[Fact]]:
    """With the facts that explain it."""
    data = collation_data(collation)
    rows = [[_text(cell[field]) for field in CELL_FIELDS] for cell in data["cells"]]
    figures = [
        CELL_FIELDS.index(name) for name in ("computed", "difference", "historical", "meant", "finding")
    ]
    facts = [
        ("Witnesses", collation.files),
        ("Outcome", wording.outcome(collation) if rows else wording.nothing_printed(collation)),
        ("Reading", wording.readers(collation)),
        *((f"Column {name}", text) for name, text in _CELL_LEGEND.items()),
        *((f"Finding {number}", each.text) for number, each in enumerate(collation.findings)),
        *(("Inference", text) for text in data.get("inferences", ())),
        *(
            ("Taken as lying on a rounding boundary", wording.cell_name(each))
            for each in collation.cells
            if each.on_boundary
        ),
    ]
    return Worksheet("collation", [CELL_FIELDS, *rows], figures), facts


def collation_workbook(collation: Collation) -> bytes:
    """What `verify --format xlsx` writes."""
    definition, (sheet, facts) = collation.definition, _collation_sheet(collation)
    notes = (("Note", note) for note in collation.notes)
    opening = [("Table", definition.title), ("Source", definition.source)]
    closing = [FIGURES, ("Coverage", coverage_text(collation))]
    return workbook(definition.title, [sheet, about([*opening, *facts, *notes, *closing])])


def errata_workbook(entries: Sequence[Erratum], collations: Sequence[Collation]) -> bytes:
    """All is text, as it stands in the print or should."""
    rows = [Erratum._fields, *([_text(value) for value in entry] for entry in entries)]
    legend = ((f"Column {name}", text) for name, text in _ERRATA_LEGEND.items())
    facts = [("Errata", "For printed read right."), *legend, ("Coverage", errata_coverage(collations))]
    return workbook("Errata", [Worksheet("errata", rows), about(facts)])
