"""Notes on a column that does not keep to its formula, and what its user can do."""

from ..errors import counted
from ..notation.fixed import plain
from .comparison import usual_shape
from .results import ColumnReport
from .whole_column import is_one_row_off

_MANY_ERRORS = 0.2  # of a column: perhaps its author worked more loosely than we allow
_FEWEST_ERRORS = 5


def advice(report: ColumnReport) -> list[str]:
    """Nothing for a sound column, or for one with a few misprints."""
    name, accuracy = report.column.name, report.accuracy
    if ellipsoid := report.other_ellipsoid:
        return [
            f"Column {name} fits the ellipsoid {ellipsoid}, and not the definition's. We infer that it was "
            f'computed on that one: write ellipsoid = "{ellipsoid}" in the definition, and verify again.'
        ]
    does_not_fit = accuracy.basis == "does not fit"
    if (does_not_fit or accuracy.is_biased) and is_one_row_off(report.cells):
        return [
            f"The whole of column {name} is one row off. Before you blame the print, check that its "
            "arguments were read rightly, and that the formula is for the same row."
        ]
    notes = [f"Column {name} {holding(report)}; its further digits are noise."] if report.digits_lost else []
    errors = sum(
        cell.cause.kind in ("unexplained", "offset", "factor", "carried")
        for cell in report.cells
        if cell.cause
    )
    if does_not_fit:
        notes.append(
            f"Most of column {name} is far from its formula. Check that the right column was taken for it "
            f"(--columns), and the constants (jordan-tables fit). {_on_looser_work(report)}"
        )
    elif errors >= max(_FEWEST_ERRORS, _MANY_ERRORS * len(report.cells)):
        notes.append(f"Much of column {name} stands out from the rest. {_on_looser_work(report)}")
    return notes


def holding(report: ColumnReport) -> str:
    """Such as "holds to 3 places of the 5 printed"; empty if all its digits hold, or none."""
    column, lost = report.column, report.digits_lost
    if not lost:
        return ""
    if column.significant:
        return f"holds but for its last {counted(lost, 'digit')}"
    if lost <= report.usual_places and column.notation in ("number", "log", "angle"):
        return f"holds to {counted(report.usual_places - lost, 'place')} of the {report.usual_places} printed"
    amount = usual_shape(report.cells, report.usual_places)._replace(units=10**lost)
    return f"holds to within {plain(amount, column.notation)}"


def _on_looser_work(report: ColumnReport) -> str:
    column = report.column
    if column.significant:
        return ""
    example = "10″" if column.kind == "angle" else "0.001"
    if column.measure:
        example = column.measure.plain(column.measure.shape(column.printed_places)._replace(units=5))
    return (
        "If its author worked more loosely, say so under that column in the definition, as in "
        f'accuracy = "{example}".'
    )
