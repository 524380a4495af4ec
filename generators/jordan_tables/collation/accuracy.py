"""How accurately a column was worked, judged from its own residuals."""

import math
from statistics import fmean, median_low

from .findings import Accuracy

LAST_PLACE = 1.5  # a residual below this rounds to a difference of at most one unit
FEWEST_CELLS = 5

_LOOSEST_UNITS = 2_000
_LOOSEST_SHARE = 0.01  # of the values themselves


def estimate(residuals: list[float], typical_size: float) -> Accuracy:
    """Start from the better half of the cells, and admit the next as long as it does not stand out."""
    if len(residuals) < FEWEST_CELLS:
        return Accuracy(LAST_PLACE, "too few cells")
    if median_low(map(abs, residuals)) > max(LAST_PLACE, min(_LOOSEST_UNITS, _LOOSEST_SHARE * typical_size)):
        return Accuracy(LAST_PLACE, "does not fit")
    centre = median_low(residuals)
    admitted: list[float] = []
    squares = reach = 0.0
    for residual in sorted(residuals, key=lambda each: abs(each - centre)):
        distance = abs(residual - centre)
        if 2 * len(admitted) > len(residuals) and distance > max(reach, LAST_PLACE):
            break
        admitted.append(residual)
        squares += distance**2
        # Four standard deviations, and more while few cells vouch for them.
        reach = (4 + 12 / len(admitted)) * math.sqrt(squares / len(admitted))
    bias = fmean(admitted)
    return Accuracy(max(LAST_PLACE, *map(abs, admitted)), "estimated", bias)


def stated(units: float, residuals: list[float]) -> Accuracy:
    """The accuracy that a definition states, with one unit for the rounding of the print."""
    limit = max(LAST_PLACE, units + 1)
    within = [residual for residual in residuals if abs(residual) <= limit]
    return Accuracy(limit, "stated", fmean(within) if within else None)
