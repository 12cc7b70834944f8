"""Approximation ratios, in exact arithmetic.

A ratio is the factor, at least 1, by which a value is worse than the optimum. That is value/optimum
for a minimum and optimum/value for a maximum. Below 0 the two change places, since minimising a
negative number is maximising its magnitude. A *share* is the inverse of a ratio.
"""

import sys
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from numbers import Rational, Real

from problems.errors import InputError, quoted
from problems.objectives import MinimizeUnless, Objective

INFINITE = Fraction(sys.float_info.max)  # JSON has no infinity
_SIMPLE_DENOMINATOR = 10_000
_ROUNDING = Fraction(1, 10**13)  # what a few operations on floats may lose


def exactly(number: object, what: str) -> Fraction:
    """The number that a user means. The float 4/3 is a little less than four thirds.

    >>> exactly(4 / 3 - 1 / 9, "the ratio")
    Fraction(11, 9)
    """
    if isinstance(number, Rational) and not isinstance(number, bool):
        return Fraction(int(number.numerator), int(number.denominator))
    if isinstance(number, bool) or not isinstance(number, Real | Decimal) or not isfinite(number):
        raise InputError(f"{what} must be a finite number, not {quoted(number)}")
    exact = Fraction(float(number))
    simple = exact.limit_denominator(_SIMPLE_DENOMINATOR)
    return simple if abs(simple - exact) <= _ROUNDING * abs(exact) else exact


def takes_shares(objective: Objective) -> bool:
    """Whether a factor below 1 makes sense, as it does in "half of the maximum"."""
    return objective.sign < 0 or objective.signed or isinstance(objective, MinimizeUnless)


def ratio_of(value: int, optimum: int) -> Fraction:
    """The ratio of a value that is no better than the optimum. No factor leads across 0.

    >>> [str(ratio_of(*pair)) for pair in [(6, 4), (4, 6), (-4, -6), (0, 0)]]
    ['3/2', '3/2', '3/2', '1']
    >>> ratio_of(1, 0) == ratio_of(0, 5) == ratio_of(1, -1) == INFINITE
    True
    """
    if value == optimum:
        return Fraction(1)
    if value * optimum <= 0:
        return INFINITE
    return min(INFINITE, max(Fraction(value, optimum), Fraction(optimum, value)))


def worst_allowed(objective: Objective, optimum: int, factor: Fraction) -> Fraction:
    """The worst value that is within a ratio, or a share, of the optimum.

    >>> from problems import Clique, VertexCover
    >>> [str(worst_allowed(p.objective, 6, Fraction(3, 2))) for p in (VertexCover, Clique)]
    ['9', '4']
    """
    worse_is_nearer_to_0 = objective.sign * optimum < 0
    if factor < 1 and (worse_is_nearer_to_0 or factor <= 0 or not takes_shares(objective)):
        return optimum * factor
    ratio = max(factor, 1 / factor)
    return optimum / ratio if worse_is_nearer_to_0 else optimum * ratio


def in_words(number: Fraction) -> str:
    """A short fraction with its decimals, or else only those.

    >>> [in_words(Fraction(*pair)) for pair in [(2, 1), (11, 9), (10**9 + 1, 10**9)]]
    ['2', '11/9 (1.222)', 'about 1.000000001']
    """
    if number == INFINITE:
        return "infinite"
    if number.denominator == 1:
        return str(number)
    decimal = Decimal(number.numerator) / number.denominator
    if number.denominator <= _SIMPLE_DENOMINATOR:
        return f"{number} ({decimal:.3f}".rstrip("0").rstrip(".") + ")"
    return f"about {decimal:.10g}"
