"""Saying why a table was taken, or why none was."""

import re
from collections.abc import Sequence
from statistics import median_low

from ...errors import JordanTablesError, counted, quoted
from ...pages.layout.source import Source
from ...pages.layout.tables import Table
from ...reading.account import describe_lines
from ...reading.heads import Heads
from ...tables.definition import Definition
from .pairing import Appraisal
from .selection import Choice

_MOST_LISTED = 6


def why(choice: Choice, source: Source, tables: Sequence[Table]) -> list[str]:
    """Which tables were taken and which others there are, if there was a choice."""
    taken = dict.fromkeys(part.table.number for part in choice.parts if part.table.number)
    others = [table for table in tables if table.number and table.number not in taken]
    if not others and len(taken) < 2:
        return []
    anchor = choice.anchor.table
    further = [str(number) for number in taken if number != anchor.number]
    notes = [
        f"Took {_name(anchor, source)} of {len(taken) + len(others):,}: {_grounds(choice.anchor.appraisal)}."
        + (f" Took table{'s' * (len(further) > 1)} {_listed(further)} as more of it." if further else "")
    ]
    if others:
        listed = _listed(
            [
                f"{table.number} ({describe_lines(table.lines(source))})"
                for table in others[: _MOST_LISTED + 1]
            ],
            len(others),
        )
        notes.append(
            f"Left table{'s' * (len(others) > 1)} {listed}. inspect shows all, and --table N takes another."
        )
    for rival in choice.rivals[:2]:
        notes.append(f"Did not take {_name(rival.table, source)}, though {_grounds(rival.appraisal)}.")
    return notes


def _listed(items: list[str], total: int | None = None) -> str:
    rest = (total or len(items)) - _MOST_LISTED
    return ", ".join(items[:_MOST_LISTED]) + (f" and {rest:,} more" if rest > 0 else "")


def _name(table: Table, source: Source) -> str:
    return f"table {table.number or 'without a number'} ({describe_lines(table.lines(source))})"


def _grounds(own: Appraisal) -> str:
    def names(chosen: set[str]) -> str:
        return ", ".join(each.name for each in own.candidates.definition.columns if each.name in chosen)

    is_told = own.layout.pairings[0].basis == "told"
    grounds = [f"its heads name {names(own.named)}"] if own.named and not is_told else []
    if own.fitting:
        grounds.append(f"a computed sample fits {names(own.fitting)}")
    elif grounds:
        grounds[0] += ", while a computed sample does not fit"
    return ", and ".join(grounds) or "neither heads nor a computed sample vouch for it"


def holds_heads_alone(source: Source, definition: Definition) -> bool:
    """An empty transcription, which is no fault."""
    texts = [line.text for line in source.lines[:100] if line.text.strip()]
    heads = Heads(definition)
    return (
        len(texts) == 1
        and sum(bool(heads.explicit(word.strip('"'))) for word in re.split(r"[,;\t |]", texts[0])) > 1
    )


def refuse_loose_commas(own: Appraisal) -> None:
    """Decimal commas in a file parted by commas would cut every figure short."""
    section = own.layout.section
    if section.grid.is_comma_separated and own.named and own.candidates.claims.rows:
        usual = median_low(row.filled()[-1] + 1 for row in section.body[:200])
        if usual > max(len(row.cells) for row in own.candidates.claims.rows) > 1:
            raise JordanTablesError(
                f"{section.body[0].where}: the rows have more fields than the heads. If the commas in "
                "them are decimal marks, put each figure in quotation marks or part the fields by semicolons."
            )


def not_found(source: Source, tables: Sequence[Table], definition: Definition) -> JordanTablesError:
    """The refusal for a file in which no table answers to the definition."""
    names = [field.name for field in (*definition.numeric_arguments, *definition.columns)]
    count = sum(table.number is not None for table in tables)
    if definition.is_example:
        advice = (
            "Begin each line with its name and let its figure follow, as jordan-tables sheet writes them."
        )
    elif count:
        advice = (
            f"Choose one with --table N, or say what its columns are, as in --columns {','.join(names[:3])} "
            "(- skips one)."
        )
    else:
        advice = "It needs rows in which figures stand beside their argument."
    if any(document.image_pages for document in source.documents):
        advice += " If the table is a picture in the PDF, give its --pages and --layer image."
    among = f" Neither heads nor values fit in its {counted(count, 'table')}." if count else ""
    wanted = _listed(list(map(quoted, names)))
    return JordanTablesError(
        f"found no table with the columns {wanted}.{among} {advice} "
        "jordan-tables inspect shows how the file is read."
    )
