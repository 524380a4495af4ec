"""The entry point: whatever goes wrong ends in one line and an exit status, never a traceback."""

import _thread
import io
import signal
import sys
from types import FrameType
from typing import NoReturn

from ..errors import JordanTablesError
from .console import discard_output

TROUBLE = 2
_SIGNALLED = 128
_LEAVING_SECONDS = 0.005


def _terminate(number: int, frame: FrameType | None) -> NoReturn:
    sys.exit(_SIGNALLED + number)  # as an exception, so that half-written files are removed


def _raise_again(swallowed: "sys.UnraisableHookArgs") -> None:
    """Python only prints an exception that falls into a finalizer or a callback. Ctrl-C must still end us."""
    numbers = {KeyboardInterrupt: signal.SIGINT, SystemExit: signal.SIGTERM}
    if (number := numbers.get(swallowed.exc_type)) is None:
        sys.__unraisablehook__(swallowed)
        return
    from threading import Timer

    Timer(_LEAVING_SECONDS, _thread.interrupt_main, [number]).start()  # at once, it would fall into this hook


def _fail(message: str) -> NoReturn:
    print(f"jordan-tables: {' '.join(message.splitlines())}", file=sys.stderr)
    sys.exit(TROUBLE)


def main() -> None:
    """Run the command in sys.argv."""
    signal.signal(signal.SIGTERM, _terminate)
    sys.unraisablehook = _raise_again
    sys.set_int_max_str_digits(0)  # a difference may have 10,000 digits
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="replace", newline="\n")
    try:
        from .commands import app

        app(prog_name="jordan-tables")
    except JordanTablesError as error:
        _fail(str(error))
    except KeyboardInterrupt:
        sys.exit(_SIGNALLED + signal.SIGINT)
    except MemoryError:
        _fail("out of memory. Ask for fewer rows or places.")
    except OSError as error:
        discard_output()
        _fail(f"{error.filename or 'cannot write the output'}: {error.strerror}.")
