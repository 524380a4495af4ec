"""Complex numbers as rectangles of two intervals."""

from __future__ import annotations

from . import elementary
from .interval import Interval


class ComplexInterval:
    __slots__ = ("imag", "real")

    def __init__(self, real: Interval, imag: Interval) -> None:
        self.real = real
        self.imag = imag

    def __add__(self, other: ComplexInterval | int) -> ComplexInterval:
        if isinstance(other, ComplexInterval):
            return ComplexInterval(self.real + other.real, self.imag + other.imag)
        return ComplexInterval(self.real + other, self.imag)

    __radd__ = __add__

    def __sub__(self, other: ComplexInterval) -> ComplexInterval:
        return self + other * -1

    def __rsub__(self, other: int) -> ComplexInterval:
        return self * -1 + other

    def __mul__(self, other: ComplexInterval | Interval | int) -> ComplexInterval:
        if isinstance(other, ComplexInterval):
            return ComplexInterval(
                self.real * other.real - self.imag * other.imag,
                self.real * other.imag + self.imag * other.real,
            )
        return ComplexInterval(self.real * other, self.imag * other)

    def __truediv__(self, other: ComplexInterval) -> ComplexInterval:
        return self * other.reciprocal()

    def norm(self) -> Interval:
        """The square of the absolute value."""
        return self.real * self.real + self.imag * self.imag

    def reciprocal(self) -> ComplexInterval:
        return ComplexInterval(self.real, -self.imag) * (1 / self.norm())

    def times_i(self) -> ComplexInterval:
        return ComplexInterval(-self.imag, self.real)

    def centre(self) -> ComplexInterval:
        return ComplexInterval(self.real.centre(), self.imag.centre())

    def widened(self, error: Interval) -> ComplexInterval:
        return ComplexInterval(self.real.widened(error), self.imag.widened(error))

    def encloses(self, other: ComplexInterval) -> bool:
        return self.real.encloses(other.real) and self.imag.encloses(other.imag)

    def exp(self) -> ComplexInterval:
        return ComplexInterval(*elementary.cos_sin(self.imag)) * elementary.exp(self.real)

    def ln(self) -> ComplexInterval:
        return ComplexInterval(elementary.ln(self.norm()) / 2, elementary.atan2(self.imag, self.real))
