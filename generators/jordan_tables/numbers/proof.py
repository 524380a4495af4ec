"""Raising the precision until a result is decided, and what happens when it never is."""

from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from .interval import Interval, UndecidedError

Result = TypeVar("Result")

_GUARD_BITS = (48, 256, 1024, 4096)
_LAST_GUARD_BITS = 8192
_NARROW_BITS = 1000

# Set only during the last attempt. A context variable, so that threads do not share it.
_assumptions: ContextVar[list[str] | None] = ContextVar("assumptions", default=None)


def take_as_on_boundary(distance: Interval, what: str) -> None:
    """Ask for more precision; at the cap, let a vanishing `distance` count as zero, and record that."""
    assumptions = _assumptions.get()
    if assumptions is None or distance.bits - distance.rad.bit_length() < _NARROW_BITS:
        raise UndecidedError(f"{what} cannot be decided at the highest precision")
    assumptions.append(what)


def is_last_attempt() -> bool:
    return _assumptions.get() is not None


def prove(attempt: Callable[[int], Result], places: int) -> tuple[Result, bool]:
    """Call `attempt` with more and more bits. Returns its result and whether a boundary was assumed."""
    # Rounded up, so that columns of nearly equal places share their constants and subexpressions.
    needed = (places * 10 // 3 | 15) + 1
    for guard in _GUARD_BITS:
        try:
            return attempt(needed + guard), False
        except UndecidedError:
            continue
    assumptions: list[str] = []
    token = _assumptions.set(assumptions)
    try:
        # Twice the needed bits, because a root at the edge of its domain halves them.
        return attempt(2 * needed + _LAST_GUARD_BITS), bool(assumptions)
    finally:
        _assumptions.reset(token)
