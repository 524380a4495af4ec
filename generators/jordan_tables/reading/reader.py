"""Reading a transcription from a file of any supported format."""

from pathlib import Path

from ..errors import JordanTablesError, quoted
from ..tables.definition import Definition
from .assembly import assemble
from .cleaning import is_void, looks_like_figure
from .finding import Page, find_pages
from .formats import candidate_grids
from .grid import Grid, Line, describe_lines
from .heads import NOTE, PLACE, Heads
from .options import ReadOptions
from .records import records
from .transcription import Transcription

_DEFAULTS = ReadOptions()


def read(path: Path, definition: Definition, options: ReadOptions = _DEFAULTS) -> Transcription:
    try:
        return _best_reading(path, definition, options)
    except JordanTablesError as error:
        raise JordanTablesError(f"{path}: {error}") from None


def own_transcription(definition: Definition) -> Transcription:
    """The CSV file beside the definition. Without one, the table has no printed witness."""
    path = definition.transcription_path
    return read(path, definition) if path.exists() else Transcription(None, [], [])


def _best_reading(path: Path, definition: Definition, options: ReadOptions) -> Transcription:
    """Of the ways to cut a text into cells, the first that reads well, or else the one that reads best."""
    tried: list[tuple[tuple[bool, int], Transcription]] = []
    wanted = options.line_range()
    has_heads_alone = False
    for grid in candidate_grids(path, definition, options):
        if wanted is not None:
            grid.lines = [line for line in grid.lines if line.number in wanted]
        pages = find_pages(grid, definition, options.columns)
        if not pages:
            has_heads_alone |= _has_heads_alone(grid, definition)
            continue
        rows, used, remarks = assemble(records(pages, grid, definition), definition, options.decimal)
        good = sum(
            cell.figure is not None
            for row in rows
            if row.arguments is not None
            for cell in row.cells.values()
        )
        bad = sum(len(row.cells) for row in rows) - good
        if not good and not any(row.arguments is not None for row in rows):
            continue
        notes = [f"Read as {grid.form}.", *grid.notes, *_account(grid, pages, used), *remarks]
        is_named = any(page.layout and page.layout.named for page in pages)
        tried.append(((is_named and good >= bad, good - bad), Transcription(path, rows, notes)))
        if 10 * bad <= good and (is_named or 2 * len(used) > sum(bool(line.filled()) for line in grid.lines)):
            break
    if tried:
        return max(tried, key=lambda pair: pair[0])[1]
    if has_heads_alone:
        return Transcription(path, [], [])
    names = [field.name for field in (*definition.numeric_arguments, *definition.columns)]
    raise JordanTablesError(
        f"found no table of {definition.name}. Give each argument and value a column of its own, headed "
        f"{', '.join(names)}; "
        f"or say what the columns are, as in --columns {','.join(names[:3])} (- skips one)."
    )


def _has_heads_alone(grid: Grid, definition: Definition) -> bool:
    lines = [line for line in grid.lines if line.filled()]
    return len(lines) == 1 and len(Heads(definition).assign([cell.text for cell in lines[0].cells])) > 1


def _account(grid: Grid, pages: list[Page], used: list[Line]) -> list[str]:
    """What was taken for what, and what was passed over."""
    notes: dict[str, None] = {}
    for page in pages:
        notes |= dict.fromkeys(_columns_taken(page))
    taken = {line.where for line in used}
    taken |= {line.where for page in pages for line in page.turned_from or page.head_lines}
    # A blank line joins its neighbours into one range.
    passed, between = list[Line](), list[Line]()
    for line in grid.lines:
        if line.where in taken:
            between = []
        elif not all(is_void(cell.text) for cell in line.cells):
            passed += [*between, line]
            between = []
        elif passed and (between[-1:] or passed[-1:])[0].number == line.number - 1:
            between.append(line)
    if passed:
        with_figures = [
            line for line in passed if sum(looks_like_figure(cell.text) for cell in line.cells) > 1
        ]
        figures = f" Of these, figures stand in {describe_lines(with_figures)}." if with_figures else ""
        notes[f"Passed over {describe_lines(passed)}.{figures}"] = None
    return list(notes)


def _columns_taken(page: Page) -> list[str]:
    if (layout := page.layout) is None:
        return []
    unit = "row" if page.turned_from else "column"

    def described(parts: list[int]) -> str:
        head = layout.heads[parts[0]] if parts[0] < len(layout.heads) else ""
        numbers = f" {parts[0] + 1}" if len(parts) == 1 else f"s {parts[0] + 1}–{parts[-1] + 1}"
        return f"{unit}{numbers}" + (f" ({quoted(head)})" if head else "")

    taken = dict.fromkeys(
        f"{described(parts)} for {name}" + ("" if name in layout.named else " by position")
        for block in layout.blocks
        for name, parts in block.positions.items()
        if name not in (PLACE.name, NOTE.name)
    )
    notes = [f"Took {', '.join(taken)}."]
    if above := [block.axis_value for block in layout.blocks if block.axis_value]:
        notes.append(f"Took {', '.join(above)} above the columns as values of an argument.")
    if layout.unused:
        notes.append(f"Passed over {', '.join(described([position]) for position in layout.unused)}.")
    return notes
