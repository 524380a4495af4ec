"""The one contract: a result encloses the truth. The truth is exact fractions, or Arb."""

import operator
from fractions import Fraction

import pytest
from flint import arb, ctx
from hypothesis import given
from hypothesis import strategies as st

from jordan_tables.numbers import elementary
from jordan_tables.numbers.interval import DomainError, Interval
from support import ball

BITS = 40
intervals = st.builds(Interval, st.integers(-(2**44), 2**44), st.integers(0, 2**30), st.just(BITS))


def points(x):
    return [Fraction(int(x.mid + side * x.rad), 2**BITS) for side in (-1, 0, 1)]


@pytest.mark.parametrize("operation", [operator.add, operator.sub, operator.mul, operator.truediv])
@given(x=intervals, y=intervals.filter(lambda y: abs(y.mid) > y.rad))
def test_arithmetic_encloses_every_corner(operation, x, y):
    low, _, high = points(operation(x, y))
    assert all(low <= operation(u, v) <= high for u in points(x) for v in points(y))


@pytest.mark.parametrize(
    "name", ["sin", "cos", "tan", "cot", "exp", "ln", "sqrt", "atan", "asin", "acos", "cosh"]
)
@given(x=intervals)
def test_functions_enclose_arbs_value_at_both_ends(name, x):
    if name in ("asin", "acos"):
        x = x / 17
    try:
        low, _, high = points(getattr(elementary, name)(x))
    except DomainError:
        assert name in ("tan", "cot") or (name in ("ln", "sqrt") and not x.is_positive())
        return
    with ctx.workprec(200):
        for point in points(x):
            truth = getattr(ball(point), "log" if name == "ln" else name)()
            assert ball(low) <= truth <= ball(high)


@given(x=intervals, y=intervals.filter(lambda y: abs(y.mid) > y.rad))
def test_atan2_encloses_every_corner(x, y):
    low, _, high = points(elementary.atan2(y, x))
    with ctx.workprec(200):
        assert all(
            ball(low) <= arb.atan2(ball(v), ball(u)) <= ball(high) for u in points(x) for v in points(y)
        )
