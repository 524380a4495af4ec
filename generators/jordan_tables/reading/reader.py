"""Reading a transcription from a file of any supported format."""

from pathlib import Path
from typing import NamedTuple

from ..errors import JordanTablesError
from ..tables.definition import Column, Definition
from .account import account
from .assembly import assemble
from .finding import find_pages
from .formats import candidate_grids
from .grid import Grid
from .heads import Heads
from .options import ReadOptions
from .records import records
from .transcription import Transcription

_DEFAULTS = ReadOptions()
_HEAD_LINES = 10


def read(path: Path, definition: Definition, options: ReadOptions = _DEFAULTS) -> Transcription:
    try:
        return _best_reading(path, definition, options)
    except JordanTablesError as error:
        raise JordanTablesError(f"{path}: {error}") from None


def own_transcription(definition: Definition) -> Transcription:
    """The CSV file beside the definition. Without one, the table has no printed witness."""
    path = definition.transcription_path
    return read(path, definition) if path.exists() else Transcription(None, [], [])


class _Attempt(NamedTuple):
    is_named: bool  # heads vouch for it, and most of its cells are readable
    readable_surplus: int
    is_clearly_right: bool
    transcription: Transcription


def _best_reading(path: Path, definition: Definition, options: ReadOptions) -> Transcription:
    """Of the ways to cut a text into cells, the first that reads well, or else the one that reads best."""
    attempts: list[_Attempt] = []
    wanted, heads = options.line_range(), Heads(definition)
    objection: JordanTablesError | None = None
    has_heads_alone = lacks_argument = False
    for grid in candidate_grids(path, definition, options):
        if wanted is not None:
            grid.lines = [line for line in grid.lines if line.number in wanted]
        try:
            attempt = _attempt(path, grid, definition, heads, options)
        except JordanTablesError as error:
            objection = objection or error  # it stands unless another way of cutting is plainly right
            continue
        if attempt is None:
            lines = [line for line in grid.lines if line.filled()]
            named = [
                heads.assign([cell.text for cell in line.cells]).values() for line in lines[:_HEAD_LINES]
            ]
            has_heads_alone |= len(lines) == 1 and len(named[0]) > 1
            lacks_argument |= any(
                len(each) > 1 and all(isinstance(f, Column) for f in each) for each in named
            )
        elif attempt.is_clearly_right and (attempt.is_named or not objection):
            return attempt.transcription
        else:
            attempts.append(attempt)
    best = max(attempts, key=lambda attempt: attempt[:2], default=None)
    if best and (best.is_named or not objection):
        return best.transcription
    if has_heads_alone:
        return Transcription(path, [], [])
    raise objection or _not_found(definition, lacks_argument)


def _attempt(
    path: Path, grid: Grid, definition: Definition, heads: Heads, options: ReadOptions
) -> _Attempt | None:
    grid.check()
    pages = find_pages(grid, definition, heads, options.columns)
    rows, used, remarks = assemble(records(pages, grid, definition, heads), definition, options.decimal)
    placed = [row for row in rows if row.arguments is not None]
    if not placed:
        return None
    good = sum(cell.figure is not None for row in placed for cell in row.cells.values())
    bad = sum(len(row.cells) for row in rows) - good
    is_named = good >= bad and any(page.layout and page.layout.named for page in pages)
    fills_file = 2 * len(used) > sum(bool(line.filled()) for line in grid.lines)
    notes = [f"Read as {grid.form}.", *grid.notes, *account(grid, pages, used), *remarks]
    return _Attempt(
        is_named, good - bad, 10 * bad <= good and (is_named or fills_file), Transcription(path, rows, notes)
    )


def _not_found(definition: Definition, lacks_argument: bool) -> JordanTablesError:
    names = [field.name for field in (*definition.numeric_arguments, *definition.columns)]
    if definition.is_example:
        advice = (
            "Begin each line with its name and let its figure follow, as jordan-tables sheet writes them."
        )
    elif lacks_argument:
        advice = (
            f"Heads name its values, but no column holds {names[0]}. If it is glued to the values, part them."
        )
    else:
        advice = (
            f"Give its columns the heads {', '.join(names)}, or say what they are, "
            f"as in --columns {','.join(names[:3])} (- skips one)."
        )
    return JordanTablesError(f"found no table of {definition.name}. {advice}")
