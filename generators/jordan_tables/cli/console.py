"""Standard output, remarks on standard error, and the progress bar."""

import os
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from ..errors import JordanTablesError
from ..progress import Progress, silent

if TYPE_CHECKING:
    from ..edition.writing import OutputFile
    from ..tables.definition import Definition

_PATIENCE_SECONDS = 0.4
_REFRESH_SECONDS = 0.1
_CLOSED_PIPE = 141  # as if ended by SIGPIPE


def remark(text: str) -> None:
    """A note on standard error, which leaves the output clean."""
    print(f"jordan-tables: note: {text}", file=sys.stderr)


def shows_colour(output: Path | None) -> bool:
    """Only a terminal gets colour, and not if NO_COLOR is set."""
    return output is None and sys.stdout.isatty() and not os.environ.get("NO_COLOR")


def refuse_terminal(format: str, output: Path | None) -> None:
    """Before the work, which may be long."""
    if format == "xlsx" and output is None and sys.stdout.isatty():
        raise JordanTablesError("a workbook cannot be shown in a terminal. Name a file, as in -o table.xlsx.")


def output_file(
    output: Path | None, is_forced: bool, inputs: Sequence[Path] = (), table: "Definition | None" = None
) -> "OutputFile | None":
    """The file that -o names, unless it must be refused; None for standard output."""
    if output is None:
        return None
    from ..edition.writing import OutputFile

    return OutputFile(output, inputs, table, is_forced=is_forced)


def emit(pieces: Iterable[str], target: "OutputFile | None" = None) -> None:
    """Write text to the file, whole or not at all; without one, to standard output."""
    _emit(pieces, sys.stdout, target)


def emit_bytes(content: bytes, target: "OutputFile | None") -> None:
    """As `emit`, for a workbook."""
    _emit([content], sys.stdout.buffer, target)


def _emit(pieces: Iterable[str | bytes], screen: IO[Any], target: "OutputFile | None") -> None:
    try:
        if target is None:
            screen.writelines(pieces)
            screen.flush()
        else:
            target.write(pieces)
    except BrokenPipeError:
        discard_output()
        sys.exit(_CLOSED_PIPE)


def discard_output() -> None:
    """Python flushes standard output once more as it ends, which would fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@contextmanager
def progress_bar(label: str, wanted: bool = True) -> Iterator[Progress]:
    """On a terminal only, and only once the work has turned out to be long."""
    if not (wanted and sys.stderr.isatty()):
        yield silent
        return
    due = time.monotonic() + _PATIENCE_SECONDS
    show: Progress | None = None
    with ExitStack() as stack:

        def report(done: int, total: int) -> None:
            nonlocal due, show
            if time.monotonic() >= due:
                due, show = time.monotonic() + _REFRESH_SECONDS, show or _open_bar(label, stack)
                show(done, total)

        yield report


def _open_bar(label: str, stack: ExitStack) -> Progress:
    from rich.console import Console
    from rich.progress import Progress as Bar

    # No refreshing thread: worker processes may yet be forked.
    bar = Bar(console=Console(stderr=True), transient=True, auto_refresh=False, redirect_stdout=False)
    task = stack.enter_context(bar).add_task(label)
    return lambda done, total: bar.update(task, completed=done, total=total, refresh=True)
