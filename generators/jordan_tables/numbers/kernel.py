"""mpmath's low-level functions, loaded as a copy of our own.

The copy has its own caches, so neither we nor the caller's use of mpmath can disturb the other. It also
spares loading the rest of mpmath, which would take as long as computing a whole table.
"""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec
from importlib.util import find_spec, module_from_spec
from pathlib import Path
from threading import Lock

_PACKAGE = f"{__package__}._libmp"

_installed = find_spec("mpmath")
if _installed is None or _installed.origin is None:
    raise ModuleNotFoundError("No module named 'mpmath'", name="mpmath")
_spec = ModuleSpec(_PACKAGE, None, is_package=True)
_spec.submodule_search_locations = [str(Path(_installed.origin).with_name("libmp"))]
sys.modules[_PACKAGE] = module_from_spec(_spec)

MPZ = import_module(".backend", _PACKAGE).MPZ  # gmpy2's integer if that is installed, else int
floats = import_module(".libmpf", _PACKAGE)
functions = import_module(".libelefun", _PACKAGE)
mpf_ln = getattr(functions, "mpf_ln", None) or functions.mpf_log  # renamed in mpmath 1.4

# mpmath 1.3 updates its caches of π and ln 2 in two steps, which another thread could come between.
lock = Lock()
