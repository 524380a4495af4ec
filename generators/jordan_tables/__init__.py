"""Historical tables recomputed, every digit proved, and set against the print. See docs/api.md."""

from .api import build, evaluate, fit, table, verify
from .errors import JordanTablesError

__all__ = ["JordanTablesError", "build", "evaluate", "fit", "table", "verify"]
