"""Finding a table and its printed cells, as the commands and the Python API both need them."""

from pathlib import Path

from ..errors import JordanTablesError
from ..tables import catalogue
from ..tables.definition import Definition
from .options import ReadOptions
from .reader import read
from .transcription import Transcription


def printed_table(
    table: str | Path, file: Path | None, options: ReadOptions
) -> tuple[Definition, Transcription]:
    definition = catalogue.find(table)
    if file is None and not definition.transcription_path.exists():
        advice = f"Name a file, or put {definition.transcription_path.name} beside the definition."
        raise JordanTablesError(f"{definition.name} has no transcription. {advice}")
    transcription = read(file or definition.transcription_path, definition, options)
    if file is not None and not any(row.cells for row in transcription.rows):
        complaint = f"{file}: holds no printed figure of {definition.name} to check."
        raise JordanTablesError(" ".join([complaint, *transcription.notes]))
    return definition, transcription
