"""Writing files whole or not at all, and never over the files that they were made from."""

import os
import shutil
import stat
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ..errors import JordanTablesError


def refuse_to_overwrite(targets: Iterable[Path], inputs: Iterable[Path]) -> None:
    sources = {os.path.realpath(path) for path in inputs}
    for target in targets:
        if os.path.realpath(target) in sources:
            raise JordanTablesError(
                f"{target} is where a definition or its transcription belongs; write somewhere else."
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


def write_file(path: Path, pieces: Iterable[str | bytes]) -> None:
    with _reporting(path):
        if path.exists() and not stat.S_ISREG(path.stat().st_mode):
            _write(path, pieces)  # a device or a pipe cannot be replaced
            return
        target = Path(os.path.realpath(path))
        with _staging(target.parent) as staging:
            _write(staging / "file", pieces)
            if target.exists():
                shutil.copymode(target, staging / "file")
            os.replace(staging / "file", target)


def write_folder(folder: Path, files: dict[str, str | bytes]) -> None:
    """Other files in the folder stay. Nothing is replaced until everything has been written."""
    is_new = not folder.exists()
    with _reporting(folder):
        folder.mkdir(parents=True, exist_ok=True)
        try:
            with _staging(folder) as staging:
                for name, content in files.items():
                    if (folder / name).is_dir():
                        raise JordanTablesError(f"{folder / name}: a folder is in the way.")
                    _write(staging / name, [content])
                for name in files:
                    os.replace(staging / name, folder / name)
        finally:
            if is_new:
                with suppress(OSError):
                    folder.rmdir()  # succeeds only if nothing arrived
