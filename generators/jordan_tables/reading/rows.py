"""The rows of a table: from its ranges or, failing those, from its transcription."""

from collections.abc import Sequence
from fractions import Fraction

from ..errors import JordanTablesError
from ..tables.definition import Definition, Row
from ..tables.ranges import RangeRows, has_ranges
from .transcription import Transcription


def table_rows(definition: Definition, transcription: Transcription | None = None) -> Sequence[Row]:
    if has_ranges(definition):
        return RangeRows(definition)
    if transcription is None:
        from .reader import own_transcription

        transcription = own_transcription(definition)
    first = definition.numeric_arguments[0]
    index = definition.arguments.index(first)
    rows = [
        row
        for row in dict.fromkeys(printed.arguments for printed in transcription.rows)
        if row is not None and _within(row[index], first.start, first.stop)
    ]
    if not rows:
        raise JordanTablesError(
            f"{definition.name} has no rows. Give each argument a from, to and step, "
            f"or put the printed rows into {definition.transcription_path.name}."
        )
    return rows


def _within(value: Fraction | str, start: Fraction | None, stop: Fraction | None) -> bool:
    return isinstance(value, str) or ((start is None or value >= start) and (stop is None or value <= stop))
