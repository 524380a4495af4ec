"""How long work reports its progress without knowing who listens."""

from collections.abc import Callable
from typing import TypeAlias

Progress: TypeAlias = Callable[[int, int], None]  # steps done, steps in all


def silent(done: int, total: int) -> None:
    """Report to no one."""
