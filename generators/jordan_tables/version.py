"""Which release this is."""

from functools import cache

SOFTWARE = "jordan-tables"


@cache
def version() -> str:
    """Empty if the program runs without having been installed."""
    from importlib import metadata

    try:
        return metadata.version(SOFTWARE)
    except metadata.PackageNotFoundError:
        return ""
