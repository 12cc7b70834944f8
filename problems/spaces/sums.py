"""Sums that a search can bound while the certificate is only partly chosen."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from problems.spaces.partial import Undecided

Key = TypeVar("Key")


def bounded_sum(term: Callable[[Key], int], extremes: Iterable[tuple[Key, int]]) -> Any:
    """The sum of `term(key)`, which lies between 0 and the extreme that comes with each key.

    On a partial certificate, a term that reads an open slot may be anywhere in its range.

    >>> bounded_sum(len, [("ab", 5), ("c", 5)])
    3
    """
    low = high = 0
    choices = slot = None
    for key, extreme in extremes:
        try:
            least = most = term(key)
        except Undecided as undecided:
            least, most = min(extreme, 0), max(extreme, 0)
            (choices,) = undecided.args
            slot = choices.asked if slot is None else slot
            choices.asked = None
        low, high = low + least, high + most
    return low if choices is None else choices.between(low, high, slot)
