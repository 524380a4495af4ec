"""All writing of files: whole or not at all, and never over a user's work."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import JordanTablesError
from ..tables.definition import Definition
from .users_work import work_in

_MOST_NAMED = 5


class OutputFile:
    """A file to be written. If it holds work, it is refused at once and not only after a long reading.

    `inputs` are what the command reads, and `table` is the definition in hand.
    """

    def __init__(
        self,
        path: Path,
        inputs: Sequence[Path] = (),
        table: Definition | None = None,
        *,
        is_forced: bool = False,
        must_be_new: bool = False,
    ) -> None:
        self.path = path
        self._table, self._is_forced, self._must_be_new = table, is_forced, must_be_new
        self._inputs = [*inputs, *(table.files if table else ())]
        self._refuse_work()

    def _refuse_work(self) -> None:
        if self._is_forced or not os.path.isfile(self.path):
            return
        work = work_in(self.path, self._table)
        if work or self._must_be_new:
            _refuse_inputs([self.path], self._inputs)  # for which --force would be no way out
            raise JordanTablesError(
                f"{self.path} exists already{f', and is {work}' if work else ''}. "
                "Name another file, or give --force to replace it."
            )

    def write(self, pieces: Iterable[str | bytes]) -> None:
        """The old file stays until the new one is whole."""
        _refuse_inputs([self.path], self._inputs)
        with _reporting(self.path):
            if self.path.exists() and not stat.S_ISREG(self.path.stat().st_mode):
                _write(self.path, pieces)  # a device or a pipe cannot be replaced
                return
            target = Path(os.path.realpath(self.path))
            with _staging(target.parent) as staging:
                _write(staging / "file", pieces)
                self._refuse_work()  # the work may have taken long enough for a file to appear
                if target.exists():
                    shutil.copymode(target, staging / "file")
                os.replace(staging / "file", target)


def write_edition(
    folder: Path,
    files: Mapping[str, str | bytes],
    outdated: Sequence[str],
    inputs: Sequence[Path],
    is_forced: bool,
) -> None:
    """Nothing is replaced until everything has been written, and then only what a build wrote.

    `outdated` names files of a former build, which go unless they are written anew. Other files stay.
    """
    _refuse_inputs([folder / name for name in (*files, *outdated)], inputs)
    is_new = not os.path.exists(folder)
    with _reporting(folder):
        for name in files:
            _refuse_obstacles(folder, name)
        if not is_forced:
            _refuse_unbuilt(folder, files)
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with _staging(folder) as staging:
                for number, content in enumerate(files.values()):
                    _write(staging / str(number), [content])
                for name in files:
                    (folder / name).parent.mkdir(parents=True, exist_ok=True)
                for number, name in enumerate(files):
                    os.replace(staging / str(number), folder / name)
            for name in outdated:
                if name not in files:
                    _remove(folder, name)
        finally:
            if is_new:
                with suppress(OSError):
                    folder.rmdir()  # succeeds only if nothing arrived


def _refuse_inputs(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    sources = set(map(_identity, inputs))
    for target in targets:
        if _identity(target) in sources:
            raise JordanTablesError(
                f"{target} is where a definition or its transcription belongs, or a file that is being read. "
                "Not even --force writes there; write somewhere else."
            )


def _identity(path: Path) -> object:
    """The same for all names of a file: its links, and its spellings on a disk that ignores case."""
    with suppress(OSError):
        if (facts := path.stat()).st_ino:
            return facts.st_dev, facts.st_ino
    return os.path.realpath(path)


def _refuse_unbuilt(folder: Path, files: Mapping[str, str | bytes]) -> None:
    from .built_files import EarlierBuilds  # the other commands need not load the reports

    earlier = EarlierBuilds(folder)
    complaints = [f"{name} {why}" for name, new in files.items() if (why := earlier.objection(name, new))]
    if complaints:
        if len(complaints) > _MOST_NAMED:
            complaints[_MOST_NAMED:] = [f"and so for {len(complaints) - _MOST_NAMED:,} more"]
        raise JordanTablesError(
            f"{folder}: the edition would replace files that may be your work: {'; '.join(complaints)}. "
            "Nothing was written. Name another folder with --out, or give --force to replace them."
        )


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise JordanTablesError(f"{path}: cannot be written: {error.strerror}.") from None


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    """A hidden folder on the same file system, from which files move into place in one step."""
    with tempfile.TemporaryDirectory(prefix=".jordan-tables-", dir=folder) as staging:
        yield Path(staging)


def _write(path: Path, pieces: Iterable[str | bytes]) -> None:
    with path.open("wb") as file:
        for piece in pieces:
            file.write(piece if isinstance(piece, bytes) else piece.encode(errors="replace"))


def _refuse_obstacles(folder: Path, name: str) -> None:
    if (folder / name).is_dir():
        raise JordanTablesError(f"{folder / name}: a folder is in the way.")
    for parent in Path(name).parents:
        if os.path.lexists(folder / parent) and not (folder / parent).is_dir():
            raise JordanTablesError(f"{folder / parent}: a file is in the way.")


def _remove(folder: Path, name: str) -> None:
    """With the subfolders that it leaves empty."""
    (folder / name).unlink(missing_ok=True)
    with suppress(OSError):
        for parent in Path(name).parents[:-1]:
            (folder / parent).rmdir()
