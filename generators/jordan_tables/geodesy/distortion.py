"""Distortion on a sphere of radius r: Soldner's map (Jordan § 49) and the Swiss cylinder (Bolliger).

A line runs from the ordinate y1 to y2 and gains dx in abscissa. Directions count from the x axis:
α on the sphere, α₀ of the chord on the map, α₁ of the mapped arc where it starts.
"""

from ..numbers.elementary import cos, cosh, sin
from ..numbers.interval import Interval


def _direction(dx: Interval, y1: Interval, y2: Interval) -> tuple[Interval, Interval]:
    """cos² α and sin α cos α. The chord's direction serves for α at this order."""
    dy = y2 - y1
    length2 = dx**2 + dy**2
    return dx**2 / length2, dx * dy / length2


def _mean_square(y1: Interval, y2: Interval, r: Interval) -> Interval:
    return (y1**2 + y1 * y2 + y2**2) / (6 * r**2)


def _bending(dx: Interval, y1: Interval, y2: Interval, r: Interval) -> Interval:
    return dx * (2 * y1 + y2) / (6 * r**2)


def line_scale(dx: Interval, y1: Interval, y2: Interval, r: Interval) -> Interval:
    """Length on the map over true length, for a finite line (§ 49 (3))."""
    return 1 + _mean_square(y1, y2, r) * _direction(dx, y1, y2)[0]


def point_scale(y: Interval, direction: Interval, r: Interval) -> Interval:
    """The same for a very short line (§ 49 (4))."""
    return 1 + (y * cos(direction) / r) ** 2 / 2


def chord_reduction(dx: Interval, y1: Interval, y2: Interval, r: Interval) -> Interval:
    """α − α₀ (§ 49 (10))."""
    return _bending(dx, y1, y2, r) + _direction(dx, y1, y2)[1] * _mean_square(y1, y2, r)


def curve_reduction(dx: Interval, y1: Interval, y2: Interval, r: Interval) -> Interval:
    """α₁ − α₀ (§ 49 (11))."""
    return _bending(dx, y1, y2, r) * (2 - _direction(dx, y1, y2)[0])


def tangent_reduction(y: Interval, direction: Interval, r: Interval) -> Interval:
    """α − α₁ (§ 49 (12)), with the plus sign that (10) − (11) demands; the OCR has a minus."""
    return (y / r) ** 2 * sin(2 * direction) / 4


def swiss_scale(x: Interval, r: Interval) -> Interval:
    """m = 1 / cos b = cosh(X / R), exactly (Bolliger 1))."""
    return cosh(x / r)


def swiss_scale_series(x: Interval, r: Interval) -> Interval:
    """m = 1 + X² / 2R² (Bolliger 1*))."""
    return 1 + (x / r) ** 2 / 2
