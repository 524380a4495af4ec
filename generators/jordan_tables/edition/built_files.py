"""Knowing what an earlier build wrote, so that a new one replaces nothing else.

A build lists the hash of each of its files in datapackage.json. Earlier releases listed only the CSV files
there, and a folder may hold the files of several builds. What is not listed is known by its wording.
"""

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from .. import files, limits
from ..errors import JordanTablesError
from ..reports.data import as_json
from .users_work import is_our_workbook, work_in

PACKAGE = "datapackage.json"

_CHECKSUMS = "checksums"
# Every release has written these. They stay here when the templates change.
_WORDING = {
    ".html": rb"as we infer it\. Made with jordan-tables\.</p>",
    ".tex": rb"\A% Written by jordan-tables\.",
    ".xml": rb'<respStmt xml:id="jordan-tables">',
    ".svg": rb'\A<svg [^\n]*role="img"[^\n]*\n<g fill="none" stroke="currentColor" stroke-width="\.8"',
    ".css": rb"\A:root \{\n  --paper: ",
    ".js": rb"\A// Only conveniences live here",
    ".cff": rb"Cite a printed figure from its source, and a recomputed one from this edition\.",
    ".json": rb'"profile": "tabular-data-package",\s*"name": "jordan-tables"|/facsimile/[^"]*/canvas/page-',
}


def with_checksums(package: Mapping[str, Any], others: Mapping[str, str | bytes]) -> str:
    """The text of datapackage.json. Its own hash is that of its text without the list."""
    hashes = {name: _hash(content) for name, content in {**others, PACKAGE: as_json(package)}.items()}
    return as_json({**package, _CHECKSUMS: hashes})


class EarlierBuilds:
    """What they have left in a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._hashes: dict[str, str] = {}
        self._bare_package = ""
        try:
            package = json.loads(self._content(PACKAGE))
            if package["name"] == "jordan-tables":
                self._hashes = {each["path"]: each["hash"] for each in package["resources"]}
                self._hashes |= package.pop(_CHECKSUMS, {})
                self._bare_package = as_json(package)
        except (ValueError, LookupError, TypeError, RecursionError):
            pass  # there is none, or it is someone else's

    def objection(self, name: str, new: str | bytes) -> str | None:
        """Why the file of this name may not be replaced; None if it may."""
        path = self._folder / name
        if not path.is_file() or not path.stat().st_size:
            return None
        content = self._content(name)
        if _hash(content) == _hash(new):
            return None
        if name in self._hashes:
            is_unchanged = self._hashes[name] == _hash(self._bare_package if name == PACKAGE else content)
            return None if is_unchanged else "was changed after a build wrote it"
        return None if self._looks_built(path, content) else "was not written by a build"

    def _content(self, name: str) -> bytes:
        path = self._folder / name
        return files.first_bytes(path, min(path.stat().st_size, limits.PDF_BYTES)) if path.is_file() else b""

    def _looks_built(self, path: Path, content: bytes) -> bool:
        match path.suffix:
            case ".xlsx":
                return is_our_workbook(path)
            case ".pdf":
                return _is_our_book(content)
            case ".csv":
                pages = {f"{stem}.html" for stem in (path.stem, path.stem.removesuffix("-numbers"))}
                has_page = any(self._looks_built(Path(page), self._content(page)) for page in pages)
                return has_page and not work_in(path)
        wording = _WORDING.get(path.suffix)
        return bool(wording and re.search(wording, content.replace(b"\r\n", b"\n")))


def _hash(content: str | bytes) -> str:
    """Git may have given a text the line ends of Windows."""
    data = content.encode(errors="replace") if isinstance(content, str) else content
    if b"\0" not in data:
        data = data.replace(b"\r\n", b"\n")
    return f"sha256:{hashlib.sha256(data).hexdigest()}"


def _is_our_book(content: bytes) -> bool:
    """The first releases did not put their name into it, but they left out the date, which TeX gives."""
    from ..pages.formats.pdf import opened_pdf

    try:
        with opened_pdf(content) as pdf:
            facts = pdf.get_metadata_dict()
    except JordanTablesError:
        return False
    return bool(
        facts["Creator"] == "jordan-tables" or (facts["Creator"] == "TeX" and not facts["CreationDate"])
    )
