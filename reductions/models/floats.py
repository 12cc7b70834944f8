"""A float is the exact number that it is."""

from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Rational, Real
from typing import Any

from problems.decimals import Exact
from problems.errors import InputError, quoted
from problems.fields import from_numpy


def exact(number: Any, what: str) -> Exact:
    """A number of any type, without rounding.

    >>> exact(2.0, "x"), exact(0.1, "x")
    (2, Fraction(3602879701896397, 36028797018963968))
    """
    if type(number) is int:
        return number
    if isinstance(number, float) and number.is_integer():
        return int(number)
    if isinstance(number := from_numpy(number), Integral):
        return int(number)
    if isinstance(number, Rational):
        return Fraction(int(number.numerator), int(number.denominator))
    if not isinstance(number, Real | Decimal):
        raise InputError(f"{what} must be a number, not {quoted(number)}")
    try:
        return Fraction(*number.as_integer_ratio())  # type: ignore[union-attr]
    except (ValueError, OverflowError):
        raise InputError(f"{what} is {number}, which is no finite number") from None
