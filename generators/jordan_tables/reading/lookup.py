"""Finding a table and its printed cells, as the commands and the Python API both need them."""

from pathlib import Path

from ..errors import JordanTablesError
from .options import ReadOptions
from .reader import read
from .transcription import Transcription
from ..tables import catalogue
from ..tables.definition import Definition


def printed_table(
    table: str | Path, file: Path | None, options: ReadOptions
) -> tuple[Definition, Transcription]:
    definition = catalogue.find(table)
    if file is None and not definition.transcription_path.exists():
        raise JordanTablesError(
            f"{definition.name} has no transcription. Name a file, or put {definition.transcription_path.name} "
            "beside the definition."
        )
    transcription = read(file or definition.transcription_path, definition, options)
    if file is not None and not any(row.cells for row in transcription.rows):
        raise JordanTablesError(
            f"{file}: holds no printed figure of {definition.name} to check. {' '.join(transcription.notes)}".strip()
        )
    return definition, transcription
