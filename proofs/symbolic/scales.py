"""The `scale` of an instance as an unknown. It divides a power of ten, as `checked_scale` asks."""

from functools import cache
from typing import Any

import z3

from problems import limits

SCALE = z3.Int("scale of the instance")
MULTIPLE_OF_ALL = 10**limits.PLACES


def has_impossible_scale(model: Any) -> bool:
    """Whether the model gives the scale a value that no instance has."""
    value = model[SCALE]
    return value is not None and (value.as_long() < 1 or MULTIPLE_OF_ALL % value.as_long() != 0)


@cache
def possible_scales() -> Any:
    """The condition that rules those out. It is long, so a solver gets it only when it must."""
    powers, odd = range(limits.PLACES + 1), z3.Int("odd part of the scale")
    return z3.And(
        z3.Or(*(odd == 5**n for n in powers)), z3.Or(*(2**n * odd == SCALE for n in powers))
    )
