"""A float is the exact number that it is. What it was meant to be can only be guessed."""

import sys
from decimal import Decimal
from fractions import Fraction
from math import floor, isqrt
from numbers import Integral, Rational, Real
from typing import Any, NamedTuple

from problems.decimals import Exact
from problems.errors import InputError, quoted
from problems.fields import from_numpy

_ROUNDINGS = 4  # gaps between floats, by which a computed one may be off
_CHANCE = Fraction(1, 4096)  # that a float lies next to a simple fraction for no reason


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


class Guess(NamedTuple):
    """What a number was before it became a float: `meant`, give or take the `error`."""

    meant: Exact
    error: Exact = 0


def guessed(number: Any, largest: Exact = 0) -> Guess:
    """A float stands for a simple fraction if it is too close to one for that to be chance.

    Any other float may be a few roundings off. `largest` is the size of the numbers from which it
    may have been computed, since a small difference of large numbers inherits their errors.

    >>> guessed(0.1 + 0.2), guessed(0.1 + 0.2 - 0.3, largest=1), guessed(2.0**60).error
    (Guess(meant=Fraction(3, 10), error=0), Guess(meant=Fraction(0, 1), error=0), Fraction(1024, 1))
    """
    value, precision = exact(number, "a number"), _precision(number)
    own = max(value, -value)
    if not precision or (value.denominator == 1 and own * precision * _ROUNDINGS < 1):
        return Guess(value)
    for size in own, largest:
        tolerance = size * precision * _ROUNDINGS
        # Fractions with denominators up to q lie about 1/q² apart.
        if tolerance and (most := isqrt(floor(_CHANCE / tolerance))):
            simple = Fraction(value).limit_denominator(most)
            if abs(simple - value) <= tolerance:
                return Guess(simple)
    return Guess(value, own * precision * _ROUNDINGS)


def _precision(number: Any) -> Exact:
    """The gap from 1 to the next number of this type, or 0 if the type does not round."""
    if isinstance(number, float):
        return Fraction(sys.float_info.epsilon)
    if (numpy := sys.modules.get("numpy")) and isinstance(number, numpy.floating):
        return Fraction(float(numpy.finfo(type(number)).eps))
    return 0
