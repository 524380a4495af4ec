"""A page's reading, kept by its pixels, so that a second look at a scan is quick."""

import hashlib
import json
import os
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from ..page import Box, Token


def _folder() -> Path:
    if own := os.environ.get("JORDAN_TABLES_CACHE"):
        return Path(own)
    return (
        Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache")
        / "jordan-tables"
    )


@cache
def _reader_digest() -> bytes:
    """Another recogniser, or other code of ours, may read otherwise."""
    sources = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return hashlib.sha256(b"".join([version("rapidocr").encode(), *sources])).digest()


def key_of(pixels: bytes, size: tuple[int, int]) -> str:
    """It changes with the picture, and with the code that reads it."""
    return hashlib.sha256(_reader_digest() + repr(size).encode() + pixels).hexdigest()


def _entry(key: str, reading: bytes) -> bytes:
    """The reading behind its seal. The key is sealed too, so that another page's entry is not trusted."""
    return b'["%s", %s]' % (hashlib.sha256(key.encode() + reading).hexdigest().encode(), reading)


def recall(key: str, page: int) -> tuple[list[Token], int] | None:
    """The words and the turn of a page that was read before. A damaged entry is as good as none."""
    try:
        entry = (_folder() / f"{key}.json").read_bytes()
    except (OSError, RuntimeError):
        return None
    reading = entry.partition(b", ")[2][:-1]
    if entry != _entry(key, reading):
        return None
    turn, words = json.loads(reading)
    return [
        Token(text, Box(page, *box), doubt=doubt, follows_rule=is_ruled)
        for text, box, doubt, is_ruled in words
    ], turn


def keep(key: str, tokens: list[Token], turn: int) -> None:
    """Without a cache, reading only takes longer. An entry that is cut short fails its seal."""
    words = [[token.text, token.box[1:], token.doubt, token.follows_rule] for token in tokens if token.box]
    with suppress(OSError, RuntimeError):
        _folder().mkdir(parents=True, exist_ok=True)
        (_folder() / f"{key}.json").write_bytes(_entry(key, json.dumps([turn, words]).encode()))
