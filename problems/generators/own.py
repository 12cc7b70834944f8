"""The generator of a problem that has no shape, and makes its instances itself."""

from collections.abc import Callable, Iterable, Iterator
from copy import copy
from functools import cached_property, partial
from typing import Any, ClassVar, TypeVar

from problems.dice import STYLES, Dice
from problems.errors import InputError
from problems.generators.generator import Data, Generator, size_at
from problems.generators.regularities import Regularities
from problems.generators.replay import Recipe, ReplayedDice
from problems.generators.shrinking import steps_down
from problems.objectives import objective_of
from problems.problem import Problem

P = TypeVar("P", bound=Problem)
_OBSERVED = 160  # instances
_FEWEST_ITEMS = 3  # a smaller instance is meant only if `generate` makes it
_REMEMBERED = 20_000  # recipes
_SMALL_DRAWS, _LARGEST_SMALL = 1200, 6


class OwnInstances(Generator[P]):
    """Uses the class methods `generate` and `tiny`.

    Nothing says which edits of such an instance are still meant: a smaller box ruins a sudoku, and
    a shorter leg ruins a metric. So it is never relabelled, and it is mutated only by further runs
    of `generate`. Shrinking may also delete or merge numbered items, such as vertices, if that
    keeps what holds in all generated instances. A shaped problem that validates may be edited.
    """

    shape: ClassVar[type[Problem]] = Problem

    @property
    def tiny_size(self) -> str:
        stated: str = getattr(self.problem, "tiny_size", f"{self.problem.__name__}.tiny")
        return stated if self.problem.defines("tiny") else ""

    def require_means(self) -> None:
        if not self.problem.defines("generate"):
            name = self.problem.__name__
            raise InputError(
                f"to make instances, {name} needs the class method generate(dice, size)"
            )

    def tiny(self, size: int) -> Iterator[P]:
        return iter(self.problem.tiny(size))

    @property
    def _keeps_to_generated(self) -> bool:
        """Whether an instance is known to be meant only if the problem itself has made it."""
        return True

    def random(self, dice: Dice, size: int) -> P:
        if self.remembers and self._keeps_to_generated and not isinstance(dice, ReplayedDice):
            return self._made(dice, _recipe(size, dice))
        instance = self.problem.generate(dice, size)
        if not isinstance(instance, self.problem):
            name = self.problem.__name__
            raise InputError(f"{name}.generate returned a {type(instance).__name__}, not a {name}")
        return instance

    def drawn_at(self, dice: Dice, turn: int) -> P:
        varied = dice.varied()
        return self._made(dice, _recipe(size_at(dice, turn), varied))

    def mutated(self, dice: Dice, instance: P) -> P:
        """An instance that was not made here gives way to a new one of its size."""
        recipe = self.recipe_of(instance) or _recipe(max(1, min(self.count(instance), 16)), dice)
        for _ in range(4):
            changed = self.with_bound_of(instance, self._made(dice, recipe.changed(dice)))
            if changed != instance:
                break
        return changed

    def _made(self, dice: Dice, recipe: Recipe) -> P:
        replayed = ReplayedDice(recipe, dice)
        instance = self.random(replayed, recipe.size)
        self.remember(instance, replayed.recipe)
        return instance

    def recipe_of(self, instance: P) -> Recipe | None:
        return self._recipes.get(repr(self.without_bound(instance)))

    def remember(self, instance: P, recipe: Recipe | None) -> None:
        if len(self._recipes) >= _REMEMBERED:
            del self._recipes[next(iter(self._recipes))]
        if recipe:
            self._recipes[repr(self.without_bound(instance))] = recipe

    def forget(self) -> None:
        self._recipes.clear()

    def shrinks(self, instance: P) -> list[Iterator[Callable[[], P]]]:
        if not self._keeps_to_generated:
            return super().shrinks(instance)
        recipe = self.recipe_of(instance)
        kinds: list[Iterable[Callable[[], P]]] = [
            (partial(self._made, Dice(), each) for each in (recipe.simpler() if recipe else ())),
            (partial(self._made, Dice(), each) for each in self._lightest_recipes()),
            (partial(copy, each) for each in self._own_smaller(instance)),
            (partial(self.problem.from_json, each) for each in self._with_fewer_items(instance)),
            [partial(copy, instance)],
        ]
        return [
            (
                partial(self._lighter, instance, make, less)
                for make in kind
                for less in _bounds_below(instance, finely=kind is kinds[-1])
            )
            for kind in kinds
        ]

    def _lighter(self, original: P, make: Callable[[], P], less: int | None) -> P:
        """What is made, with its own bound or the original's less so much, if that is lighter."""
        instance, objective = make(), objective_of(original)
        if objective and less is not None:
            instance = objective.bounded(instance, (objective.bound_of(original) or 0) - less)
        if self.weight(instance) >= self.weight(original):
            raise InputError("the instance is no smaller")
        return instance

    def _lightest_recipes(self) -> Iterator[Recipe]:
        """Those of many small instances. A fault that is not rare shows among them."""
        made = {}
        for seed in range(_SMALL_DRAWS):
            dice = Dice(seed, 1 + seed % 3, STYLES[seed // 3 % len(STYLES)])
            instance = self._made(dice, _recipe(1 + seed // 24 % _LARGEST_SMALL, dice))
            made[repr(instance)] = instance
        yield from filter(None, map(self.recipe_of, sorted(made.values(), key=self.weight)))

    def _with_fewer_items(self, instance: P) -> Iterator[Data]:
        """Each other number, such as a k that no objective names, may drop by one with the item."""
        seen, data = self._regularities, self.to_data(instance)
        if self.count(instance) <= _FEWEST_ITEMS:
            return
        others = [k for k, n in data.items() if type(n) is int and k not in seen.counting_fields]
        for cut in seen.without_one_item(data):
            yield from filter(seen.hold_in, [cut, *(cut | {k: cut[k] - 1} for k in others)])

    def _own_smaller(self, instance: Any) -> Iterable[P]:
        return instance.smaller() if self.problem.defines("smaller") else ()

    @cached_property
    def _recipes(self) -> dict[str, Recipe]:
        return {}

    def ladders(self) -> dict[str, Callable[[int], P]]:
        return {
            self.items: lambda size: self.largest(size, 4),
            "bits in each number": lambda bits: self.largest(3, bits),
        }

    def largest(self, size: int, bits: int) -> P:
        """The largest of several instances, since chance would make a ladder ragged."""
        drawn = (self.random(Dice(seed, bits), size) for seed in range(5))
        return max(drawn, key=lambda instance: len(repr(instance)))

    def count(self, instance: P) -> int:
        data = self.to_data(instance)
        if counts := [data[field] for field in self._regularities.counting_fields]:
            return max(counts)  # type: ignore[no-any-return]
        return max((len(value) for value in data.values() if isinstance(value, list)), default=0)

    def from_data(self, data: Data) -> P:
        if self._keeps_to_generated or not self._regularities.hold_in(data):
            raise InputError(f"{self.problem.__name__}.generate makes nothing like this")
        return self.problem.from_json(data)

    def cuts(self, data: Data) -> Iterator[Data]:
        return self._regularities.without_one_item(data)

    @cached_property
    def _regularities(self) -> Regularities:
        observed: list[Any] = []
        for seed in range(_OBSERVED):
            dice = Dice(seed, 1 + seed % 9, STYLES[seed % len(STYLES)])
            observed.append(self.random(dice, 1 + seed % 11))
        for size in range(3):
            observed += (each for each, _ in zip(self.tiny(size), range(_OBSERVED), strict=False))
        return Regularities(map(self.to_data, observed))


def _recipe(size: int, dice: Dice) -> Recipe:
    return Recipe(size, dice.bits, dice.style, [], dice.favourites)


def _bounds_below(instance: Problem, finely: bool) -> list[int | None]:
    """By how much to lower the bound. None stands for the bound that a new instance brings."""
    objective = objective_of(instance)
    if objective is None or not (bound := objective.bound_of(instance)):
        return [None] if objective is None else [0, None]
    towards_zero = steps_down(abs(bound)) if finely else [0, 1]
    return [*(less if bound > 0 else -less for less in towards_zero), None]
