"""Historical tables recomputed, every digit proved, and set against the print. See docs/api.md."""

import os

from .api import build, evaluate, fit, table, verify
from .errors import JordanTablesError

# onnxruntime reports to its maker, and leaves an identifier in the user's home, unless this is set when it is
# loaded. Set here, it comes before any scan is opened, and every process that we start inherits it.
os.environ["ORT_DISABLE_TELEMETRY"] = "1"

__all__ = ["JordanTablesError", "build", "evaluate", "fit", "table", "verify"]
