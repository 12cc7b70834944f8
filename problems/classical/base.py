"""What the classical problems share: their repr, and certificates that are lists of numbers."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields
from itertools import chain, combinations
from numbers import Integral
from typing import Any, TypeGuard

from problems import limits
from problems.errors import shown
from problems.fields import all_within, natural
from problems.problem import Problem, plain


class ClassicalProblem(Problem):
    """A problem whose instances print as the Python that builds them."""

    def __repr__(self) -> str:
        values = (repr(plain(getattr(self, field.name))) for field in fields(self))
        return f"{type(self).__name__}({', '.join(values)})"


def item_count(value: object, what: str) -> int:
    """Return `value` if an instance may have that many of `what`."""
    count = natural(value, f"the number of {what}")
    limits.require_within(count, limits.ITEMS, what)
    return count


def is_whole(value: object) -> TypeGuard[int]:
    """Whether `value` is an integer. True and False are not."""
    return type(value) is int or (isinstance(value, Integral) and not isinstance(value, bool))


def is_list(value: object, ordered: bool = False) -> bool:
    """Whether `value` is a list or the like. A set will do where order does not matter."""
    return isinstance(value, list | tuple | range) or (
        not ordered and isinstance(value, set | frozenset)
    )


def selection_faults(
    certificate: Any, noun: str, allowed: range, ordered: bool = False
) -> list[str]:
    """Why `certificate` is not a list of distinct members of `allowed`.

    >>> selection_faults([1, 1, 4], "vertex", range(1, 4))
    ['vertex 1 is listed twice', '4 is not a vertex: they run from 1 to 3']
    """
    if not is_list(certificate, ordered):
        return [f"expected a list of {noun} numbers, not {shown(certificate)}"]
    in_range = all_within(certificate, allowed.start, allowed.stop - 1)
    if in_range and len(set(certificate)) == len(certificate):
        return []
    faults, seen = [], set()
    for entry in certificate:
        if not is_whole(entry) or int(entry) not in allowed:
            span = f"they run from {allowed[0]} to {allowed[-1]}" if allowed else "there are none"
            faults.append(f"{shown(entry)} is not a {noun}: {span}")
        elif entry in seen:
            faults.append(f"{noun} {entry} is listed twice")
        else:
            seen.add(entry)
    return faults


def subsets(
    items: Sequence[int], least: int = 0, most: int | None = None
) -> Iterator[tuple[int, ...]]:
    """The subsets with `least` to `most` members, smallest first."""
    largest = len(items) if most is None else min(most, len(items))
    return chain.from_iterable(combinations(items, size) for size in range(least, largest + 1))


def spelled(items: Iterable[object], separator: str = ", ", empty: str = "nothing") -> str:
    """The items in a line."""
    return separator.join(map(str, items)) or empty


def braced(items: Iterable[int]) -> str:
    """The items as a set is written."""
    return "{" + spelled(sorted(items), empty="") + "}"
