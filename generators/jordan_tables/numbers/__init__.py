"""Intervals, proved rounding and the notation of numbers and angles."""
