"""The range of numbers for which a claim is made, as a precondition."""

from collections.abc import Callable
from typing import Any

from problems.errors import InputError, quoted
from problems.fields import is_whole
from problems.objectives import objective_of
from problems.problem import Problem
from problems.wording import counted
from reductions.checkable import in_words
from reductions.sizes import sizes

Precondition = Callable[[Any], bool] | None


def within_bits(source: type[Problem], most: int | None, other: Precondition) -> Precondition:
    """The `other` precondition, and that no number but the bound has more than `most` bits."""
    if most is None or not (other is None or callable(other)):
        return other
    if not is_whole(most) or most < 1:
        raise InputError(f"max_bits must be a whole number from 1, not {quoted(most)}")
    if "measurements" not in dir(source):
        raise InputError(
            f"max_bits needs a problem with a shape; give {source.name} a precondition"
        )

    def has_short_numbers(p: Problem) -> bool:
        objective = objective_of(p)
        free = objective.bounded(p, None) if objective and p.allows_no_bound() else p
        return sizes(free).get("bits", 0) <= most and (other is None or other(p))

    also = f", and {in_words(other)}" if other else ""
    has_short_numbers.__doc__ = f"The numbers have at most {counted(most, 'bit')}{also}."
    return has_short_numbers
