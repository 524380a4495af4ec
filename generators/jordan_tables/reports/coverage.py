"""The sentences with which every report ends: what was checked, and what was not."""

from collections.abc import Sequence

from ..collation.results import Collation, Coverage
from ..errors import counted


def coverage_text(collation: Collation) -> str:
    """One line."""
    coverage = collation.coverage
    sentences = [_checked(coverage)]
    if coverage.checked and (unchecked := _unchecked(coverage)):
        sentences.append(f"Not checked: {'; '.join(unchecked)}.")
    if coverage.defined is None and coverage.checked:
        sentences.append("The definition has no range, so we cannot tell whether the table goes further.")
    return " ".join(sentences)


def errata_coverage(collations: Sequence[Collation]) -> str:
    """Few errata may only mean that little was checked."""
    if len(collations) == 1:
        return coverage_text(collations[0])
    checked = sum(each.coverage.checked for each in collations)
    partial = [each.definition.name for each in collations if not each.coverage.is_complete]
    sentence = f"Checked {counted(checked, 'cell')} in {counted(len(collations), 'table')}."
    if partial:
        sentence += f" Not checked in full: {', '.join(partial)}; verify says what each lacks."
    return sentence


def _checked(coverage: Coverage) -> str:
    if coverage.defined is None:
        cells = counted(coverage.checked, "cell")
    else:
        whole = counted(coverage.defined, "cell")
        cells = f"{coverage.checked_in_range:,} of the table's {whole}"
        if beyond := coverage.checked - coverage.checked_in_range:
            cells += f" and {beyond:,} that it does not list"
    if not coverage.ends:
        return f"Checked {cells}."
    first, last = coverage.ends
    return f"Checked {cells}, in {f'row {first}' if first == last else f'the rows from {first} to {last}'}."


def _unchecked(coverage: Coverage) -> list[str]:
    parts = []
    if names := coverage.columns_missing:
        parts.append(f"{'column' if len(names) == 1 else 'columns'} {', '.join(names)}, not found")
    if coverage.rows_missing:
        parts.append(f"{counted(coverage.rows_missing, 'row')} of the table, not found")
    if coverage.gaps:
        parts.append(
            f"{counted(coverage.gaps, 'cell')} missing among the rows read ({'; '.join(coverage.named_gaps)})"
        )
    if coverage.unreadable:
        parts.append(counted(coverage.unreadable, "unreadable cell"))
    return parts
