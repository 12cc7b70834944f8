"""What a generator offers: instances of one problem, in all the ways that a search needs them.

Glossary
    tiny     all instances of one small size, so that a search can be exhaustive
    planted  built around a certificate, and so a yes however large it is
    ramp     a row of instances that starts with yes and, once it is no, stays no
    ladder   a regular instance for each x, to measure how an image grows with x
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from problems.generators.dice import Dice
from problems.problem import Problem

P = TypeVar("P", bound=Problem)
Data = dict[str, Any]


class Sample(NamedTuple):
    """An instance, with what is meant to be a certificate of it if one is known."""

    instance: Problem
    certificate: Any = None


class Ramp(NamedTuple):
    """The instances at 0 to `last`, each at least as hard to satisfy as the one before."""

    last: int
    at: Callable[[int], Problem]


@dataclass(frozen=True)
class Generator(Generic[P]):
    """Instances of `problem`. The `size` of a random one is the number of its `items`."""

    problem: type[P]
    items = "items"
    tiny_size = ""  # how the size of a tiny instance is counted; empty if they cannot be listed
    has_numbers = True

    def tiny(self, size: int) -> Iterator[P]:
        """Every instance of exactly this size."""
        return iter(())

    def random(self, dice: Dice, size: int) -> P:
        """An instance that may well be a yes, and may well be a no."""
        raise NotImplementedError

    def planted(self, dice: Dice, size: int) -> Sample:
        """A yes with its certificate, where the problem has a way to plant one."""
        return Sample(self.random(dice, size))

    def near(self, dice: Dice, instance: P) -> P:
        """The instance after one small change, which often turns a planted yes into a no."""
        return instance

    def ramp(self, dice: Dice, instance: P) -> Ramp | None:
        """A ramp through the instance. Where it turns are a tight yes and a near miss."""
        return None

    def ladders(self) -> dict[str, Callable[[int], P]]:
        """The ladders, each named by what its x counts."""
        raise NotImplementedError

    def count(self, instance: P) -> int:
        """How many items the instance has."""
        raise NotImplementedError

    def to_data(self, instance: P) -> Data:
        """The instance as lists and numbers, which is what shrinking edits."""
        return instance.to_json()

    def from_data(self, data: Data) -> P:
        """The inverse of `to_data`. Raises if the edited data is no instance."""
        return self.problem.from_json(data)

    def cuts(self, data: Data) -> Iterator[Data]:
        """Smaller data that leaving out list entries and lowering numbers would not reach."""
        return iter(())


def compositions(total: int, parts: int) -> Iterator[tuple[int, ...]]:
    """The ways to write `total` as a sum of so many non-negative parts, in order.

    >>> list(compositions(2, 2))
    [(0, 2), (1, 1), (2, 0)]
    """
    if total < 0 or parts == 0:
        yield from [()] if total == 0 else []
    elif parts == 1:
        yield (total,)
    else:
        for first in range(total + 1):
            for rest in compositions(total - first, parts - 1):
                yield first, *rest


def numbers_of(bits: int, count: int) -> list[int]:
    """Unrelated numbers of exactly so many bits, which grow smoothly along a ladder."""
    leading = (Dice(i).getrandbits(512) | 1 << 512 for i in range(count))
    return [(number << bits) >> 513 for number in leading]
