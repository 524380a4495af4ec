"""Arithmetic that stays exact as long as it can and falls back on intervals.

Each operation takes first the precision, in bits, to use if it must fall back.
"""

import math
from fractions import Fraction
from typing import NamedTuple, TypeAlias

from .. import limits
from . import elementary
from .elementary import HALF_TURN_SECONDS
from .interval import DomainError, Interval, UndecidedError, WholeSeconds


class PiMultiple(NamedTuple):
    """factor · π**power, with neither of them zero. It keeps 52°37′ / deg and φ · ϱ rational."""

    factor: Fraction
    power: int


Exact: TypeAlias = Fraction | PiMultiple
Value: TypeAlias = Exact | Interval

PI = PiMultiple(Fraction(1), 1)
DEGREE = PiMultiple(Fraction(1, 180), 1)
RHO = PiMultiple(Fraction(HALF_TURN_SECONDS), -1)

_MAGNITUDE_BITS = limits.MAGNITUDE_DIGITS * 3322 // 1000 + 1
_EXACT_BITS = 40_000  # longer fractions cost more than they save
_EXACT_POWER_OF_PI = 8


def angle(seconds: Fraction) -> Exact:
    """An angle in radians."""
    numerator, denominator = seconds.as_integer_ratio()
    return PiMultiple(Fraction(numerator, denominator * HALF_TURN_SECONDS), 1) if numerator else seconds


def enclose(bits: int, x: Value) -> Interval:
    if isinstance(x, Interval):
        return x
    if isinstance(x, PiMultiple):
        numerator, denominator = x.factor.as_integer_ratio()
        if x.power == 1 and HALF_TURN_SECONDS % denominator == 0:
            pi, seconds = elementary.pi(bits), numerator * HALF_TURN_SECONDS // denominator
            return WholeSeconds(
                pi.mid * numerator // denominator, pi.rad * abs(numerator) // denominator + 2, bits, seconds
            )
        power = elementary.pi(bits) ** abs(x.power)
        return (power * numerator if x.power > 0 else numerator / power) / denominator
    mid, remainder = divmod(x.numerator << bits, x.denominator)
    return Interval(mid, 1 if remainder else 0, bits)


def _parts(x: Exact) -> tuple[Fraction, int]:
    return x if isinstance(x, PiMultiple) else (x, 0)


def _exact(bits: int, factor: Fraction, power: int) -> Value:
    above, below = factor.numerator.bit_length(), factor.denominator.bit_length()
    if above - below > _MAGNITUDE_BITS:
        raise DomainError(elementary.TOO_LARGE)
    value = PiMultiple(factor, power) if power and above else factor
    return enclose(bits, value) if below > _EXACT_BITS or abs(power) > _EXACT_POWER_OF_PI else value


def _bounded(x: Interval) -> Interval:
    if x.mid.bit_length() - x.bits > _MAGNITUDE_BITS or x.rad.bit_length() - x.bits > _MAGNITUDE_BITS:
        raise (DomainError if abs(x.mid) > 2 * x.rad else UndecidedError)(elementary.TOO_LARGE)
    return x


def negate(bits: int, x: Value) -> Value:
    return PiMultiple(-x.factor, x.power) if isinstance(x, PiMultiple) else -x


def absolute(bits: int, x: Value) -> Value:
    if isinstance(x, Interval):
        return abs(x)
    return negate(bits, x) if _parts(x)[0] < 0 else x


def add(bits: int, x: Value, y: Value) -> Value:
    if type(x) is Fraction and type(y) is Fraction:
        return _exact(bits, x + y, 0)
    if not (isinstance(x, Interval) or isinstance(y, Interval)):
        (first, first_power), (second, second_power) = _parts(x), _parts(y)
        if first_power == second_power or not first or not second:
            return _exact(bits, first + second, first_power or second_power)
    return enclose(bits, x) + enclose(bits, y)


def subtract(bits: int, x: Value, y: Value) -> Value:
    return add(bits, x, negate(bits, y))


def multiply(bits: int, x: Value, y: Value) -> Value:
    if isinstance(x, Interval) or isinstance(y, Interval):
        return _bounded(enclose(bits, x) * enclose(bits, y))
    (first, first_power), (second, second_power) = _parts(x), _parts(y)
    return _exact(bits, first * second, first_power + second_power)


def divide(bits: int, x: Value, y: Value) -> Value:
    if isinstance(x, Interval) or isinstance(y, Interval):
        return _bounded(enclose(bits, x) / enclose(bits, y))
    (first, first_power), (second, second_power) = _parts(x), _parts(y)
    if not second:
        raise DomainError("division by zero")
    return _exact(bits, first / second, first_power - second_power)


def power(bits: int, base: Value, exponent: Value) -> Value:
    if isinstance(exponent, Fraction) and exponent.denominator == 1:
        return _whole_power(bits, base, exponent.numerator)
    if base == 0 and enclose(bits, exponent).is_positive():
        return Fraction(0)
    enclosed = enclose(bits, base)
    if enclosed.is_negative():
        raise DomainError("a negative number to a power that is not whole")
    return elementary.exp(elementary.ln(enclosed) * enclose(bits, exponent))


def _whole_power(bits: int, base: Value, exponent: int) -> Value:
    if abs(exponent) > limits.EXPONENT:
        raise DomainError(f"an exponent exceeds the limit of {limits.EXPONENT:,}")
    if exponent < 0:
        return _whole_power(bits, divide(bits, Fraction(1), base), -exponent)
    if exponent < 2:
        return base if exponent else Fraction(1)
    root = _whole_power(bits, base, exponent // 2)
    square = multiply(bits, root, root)
    return multiply(bits, square, base) if exponent % 2 else square


def square_root(bits: int, x: Value) -> Value:
    if isinstance(x, Fraction) and x >= 0:
        root = Fraction(math.isqrt(x.numerator), math.isqrt(x.denominator))
        if root * root == x:
            return root
    return elementary.sqrt(enclose(bits, x))


def maximum(bits: int, x: Value, y: Value) -> Value:
    if type(x) is Fraction and type(y) is Fraction:
        return max(x, y)
    gap = absolute(bits, subtract(bits, x, y))
    return divide(bits, add(bits, add(bits, x, y), gap), Fraction(2))


def minimum(bits: int, x: Value, y: Value) -> Value:
    if type(x) is Fraction and type(y) is Fraction:
        return min(x, y)
    return negate(bits, maximum(bits, negate(bits, x), negate(bits, y)))
