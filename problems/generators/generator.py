"""What a generator offers: instances of one problem, in all the ways that a search needs them.

Glossary
    tiny        all instances of one small size, with every labelling and bound
    distinct    all instances of one small size up to renaming, and without a bound
    structured  named instances and families, which chance would hardly ever draw
    planted     built around a certificate, and so a yes however large it is
    tight       so that changing any one entry changes the answer
    ramp        a row of instances that starts with yes and, once it is no, stays no
    ladder      a regular instance for each x, to measure how an image grows with x
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any, ClassVar, Generic, NamedTuple, TypeVar

from problems.dice import Dice
from problems.errors import InputError, LimitExceeded
from problems.generators.orders import EveryOrder
from problems.generators.shrinking import EDITS
from problems.generators.shrinking import Data as Data
from problems.objectives import objective_of
from problems.problem import Problem

P = TypeVar("P", bound=Problem)
Weight = tuple[int, ...]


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
    remembers: bool = False  # how a problem's own `generate` made each instance, for shrinking
    shape: ClassVar[type[Problem]]  # the base class of the problems that it serves
    items = "items"

    @property
    def tiny_size(self) -> str:
        """How the size of a tiny instance is counted; empty if they cannot be listed."""
        return ""

    @property
    def distinct_unit(self) -> str:
        """What `distinct` counts, and any restriction; empty if instances cannot be listed."""
        return self.tiny_size

    @property
    def has_numbers(self) -> bool:
        """Whether it matters how many bits the dice give."""
        return True

    def require_means(self) -> None:
        """Raise an `InputError` if the problem lacks what is needed to make instances."""

    def usual_bits(self, size: int) -> int:
        """The length of the numbers in an everyday instance."""
        return 3

    def tiny(self, size: int) -> Iterator[P]:
        """Every instance of exactly this size."""
        return iter(())

    def distinct(self, size: int) -> Iterator[P]:
        """Every instance of exactly this size, without a bound, in at least one labelling."""
        seen = set()
        for instance in map(self.without_bound, self.tiny(size)):
            if (text := repr(instance)) not in seen:  # a user's class may have no hash
                seen.add(text)
                yield instance

    def relabelled(self, dice: Dice, instance: P) -> P:
        """The instance under a random renaming and reordering, as far as these are known."""
        return instance

    def renamings(self, dice: Dice, instance: P, most: int) -> tuple[list[P], bool]:
        """Up to `most` other forms that `relabelled` can give, and whether these are all.

        If they are not, the first is the one in which every order is reversed.
        """
        orders = EveryOrder()
        forms = [self.relabelled(orders, instance)]
        are_all = orders.combinations <= most
        for _ in range(1, orders.combinations if are_all else most):
            forms.append(self.relabelled(orders.advanced() if are_all else dice, instance))
        return [form for form in {repr(f): f for f in forms}.values() if form != instance], are_all

    def rescaled(self, dice: Dice, instance: P) -> P:
        """Now and then, the same numbers as if they came from a file with decimals."""
        return instance

    def structured(self, dice: Dice) -> Iterator[P]:
        """Named and structured instances without bounds, the small first. It never ends."""
        for turn in count():
            yield self.without_bound(self.drawn_at(dice, turn))

    def drawn_at(self, dice: Dice, turn: int) -> P:
        """A random or a planted instance, whose size suits this turn of a stream."""
        size, varied = size_at(dice, turn), dice.varied()
        if dice.chance(0.5):
            return self.random(varied, size)
        planted: Any = self.planted(varied, size).instance
        return self.near(varied, planted) if dice.chance(0.5) else planted

    def mutated(self, dice: Dice, instance: P) -> P:
        """The instance after one edit, which may grow or shrink it. A missing bound stays so."""
        raise NotImplementedError

    def weight(self, instance: P) -> Weight:
        """What orders instances by size, the bound last. Finitely many are lighter, names aside."""
        objective = objective_of(instance)
        bound = objective.bound_of(instance) if objective else None
        size = _size_of(self.to_data(self.without_bound(instance)))
        return size + abs(bound or 0), size, abs(bound or 0)

    def weight_in_words(self, instance: P) -> str:
        """What `weight` measures first, where `smaller_than` can list the lighter instances."""
        return ""

    def smaller_than(self, instance: P) -> Iterator[P] | None:
        """Every instance of less weight, lightest first; None if they cannot be listed."""
        return None

    def without_bound(self, instance: P) -> P:
        """The instance with its bound left open, if its problem has an objective."""
        objective = objective_of(instance)
        return objective.bounded(instance, None) if objective else instance

    def with_bound_of(self, original: P, instance: P) -> P:
        """The instance with the bound of the original, if its problem has an objective."""
        objective = objective_of(instance)
        if objective is None:
            return instance
        return (
            allowed(lambda: objective.bounded(instance, objective.bound_of(original))) or original
        )

    def random(self, dice: Dice, size: int) -> P:
        """An instance that may well be a yes, and may well be a no."""
        raise NotImplementedError

    def planted(self, dice: Dice, size: int) -> Sample:
        """A yes with its certificate, where the problem has a way to plant one."""
        return Sample(self.random(dice, size))

    def near(self, dice: Dice, instance: P) -> P:
        """The instance after one small change, which often turns a planted yes into a no."""
        return instance

    def tight(self, dice: Dice) -> Iterator[P]:
        """A few small instances whose answer is likely to turn on each single entry."""
        return iter(())

    def ramp(self, dice: Dice, instance: P) -> Ramp | None:
        """A ramp through the instance. Where it turns are a tight yes and a near miss."""
        return None

    def ladders(self) -> dict[str, Callable[[int], P]]:
        """The ladders, each named by what its x counts."""
        raise NotImplementedError

    def special_ladders(self) -> dict[str, Callable[[int], P]]:
        """Further ladders, within the classes of instances that preconditions often ask for."""
        return {}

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

    def shrinks(self, instance: P) -> list[Iterator[Callable[[], P]]]:
        """Ways to a smaller instance, kind by kind. Each may raise an `InputError` instead."""
        data, kinds = self.to_data(instance), [EDITS[0], self.cuts, *EDITS[1:]]
        return [(partial(self.from_data, each) for each in kind(data)) for kind in kinds]

    def recipe_of(self, instance: P) -> Any:
        """How the problem's own `generate` made the instance, if that is remembered."""
        return None

    def remember(self, instance: P, recipe: Any) -> None:
        """Learn a recipe from another process."""

    def forget(self) -> None:
        """Drop all recipes."""


def allowed(edit: Callable[[], P]) -> P | None:
    """The outcome of the edit, unless the problem refuses it."""
    try:
        return edit()
    except LimitExceeded:
        raise
    except InputError:
        return None


def size_at(dice: Dice, turn: int) -> int:
    """How many items to take at this turn of an endless stream: few at first, then up to 14."""
    return dice.randint(1 + min(3, turn // 40), min(14, 3 + turn // 12))


def _size_of(value: Any) -> int:
    """The entries of all lists and texts, plus all numbers."""
    if isinstance(value, str):
        return len(value)
    if isinstance(value, dict):
        return sum(map(_size_of, value.values()))
    if isinstance(value, list | tuple):
        return len(value) + sum(map(_size_of, value))
    return abs(value) if isinstance(value, int) else 0


def numbers_of(bits: int, count: int) -> list[int]:
    """Unrelated numbers of exactly so many bits, which grow smoothly along a ladder."""
    leading = (Dice(i).getrandbits(512) | 1 << 512 for i in range(count))
    return [(number << bits) >> 513 for number in leading]
