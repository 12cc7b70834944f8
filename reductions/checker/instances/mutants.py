"""What the kinds of instance that breed have in common: making mutants, and trying them."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from copy import deepcopy
from itertools import islice
from typing import Any

from problems import InputError, Problem
from problems.dice import STYLES, Dice
from problems.generators.replay import Recipe, ReplayedDice
from reductions.checker.comparing import Comparer
from reductions.checker.findings import text_of
from reductions.checker.instances.kinds import Instances
from reductions.checker.plan import Batch
from reductions.checker.running.probes import constants_of
from reductions.checker.stock import MOST_ITEMS

MOST_CHARACTERS = 500  # of an instance that is kept although it is nothing new
ROOM_FOR_NEWS = 4  # times as much for one that is
_SKIPPED = 150
_LUCKY_SHARE, _LUCK_REMEMBERED = 0.5, 12
_ROLLS_REPEATED = range(5, 10)  # about so many choose the kind of an edit
_BITS = (1, 2, 2, 3, 3, 4, 5, 7, 10)


class Mutants(Instances):
    """A kind whose instances are mostly made from earlier ones."""

    watches = "comparisons"

    def __init__(self, batch: Batch, comparer: Comparer):
        super().__init__(batch, comparer)
        self.probes = comparer.maps.probes
        self.seen: set[str] = set()
        self._constants = constants_of(comparer.maps.checked)
        stream = self.generator.structured(Dice(self.dice.getrandbits(62)))
        # Each stream begins with the same famous instances, and with small ones.
        self._structured = islice(stream, _SKIPPED if batch.number > 1 else 0, None)

    def is_new(self, instance: Problem) -> bool:
        """Whether the batch has not had the instance yet, and it is not too long."""
        posed = self.comparer.maps.posed(instance)
        text = text_of(
            posed if self.batch.progress.minds_bound else self.generator.without_bound(posed)
        )
        if text in self.seen or len(text) > ROOM_FOR_NEWS * MOST_CHARACTERS:
            return False
        self.seen.add(text)
        return True

    def varied_dice(self) -> Dice:
        """Dice in any style, some of which favour the constants in the map's code."""
        seed, bits = self.dice.getrandbits(62), self.dice.choice(_BITS)
        if self._constants and self.dice.chance(0.2):
            return Dice(seed, bits, "favourites", self.dice.choices(self._constants, k=3))
        return Dice(seed, bits, self.dice.choice(STYLES))

    def fresh(self) -> Problem:
        """An instance that stems from no other."""
        if self.dice.chance(0.5):
            return next(self._structured)  # type: ignore[no-any-return]
        size = self.dice.randint(2, MOST_ITEMS - 1)
        self.work.spent += 10 * size * size
        if self.dice.chance(0.5):
            return self.generator.planted(self.varied_dice(), size).instance
        return self.generator.random(self.varied_dice(), size)  # type: ignore[no-any-return]

    def mutant(self, dice: Dice, instance: Problem, distances: Sequence[int] = ()) -> Problem:
        """The instance after a few edits. Its comparisons failed to turn by the `distances`."""
        if distances and dice.chance(0.3 if self.generator.has_numbers else 0.05):
            with suppress(InputError):
                return self._steered(dice, instance, dice.choice(distances))
        if dice.chance(0.05):
            instance = self.generator.relabelled(dice, instance)
        for _ in range(dice.choice([1, 1, 1, 1, 2, 2, 3])):
            self.charge(instance := self.generator.mutated(dice, instance))
        return instance

    def dice_for_a_mutant(self, lucky: Sequence[Recipe]) -> ReplayedDice:
        """They often begin like those of a `lucky` mutant, and so make the same kind of edit."""
        dice = self.varied_dice()
        recipe = Recipe(0, dice.bits, dice.style, [], dice.favourites)
        if lucky and self.dice.chance(_LUCKY_SHARE):
            recipe = self.dice.choice(lucky[-_LUCK_REMEMBERED:])
            recipe = recipe._replace(rolls=recipe.rolls[: self.dice.choice(_ROLLS_REPEATED)])
        return ReplayedDice(recipe, dice)

    def _steered(self, dice: Dice, instance: Problem, distance: int) -> Problem:
        """Move one number by as much as a comparison was off, which may well make it turn."""
        data = deepcopy(self.generator.to_data(instance))
        if places := list(_numbers_in(data)):
            holder, key = dice.choice(places)
            step = dice.choice([distance, distance, distance, distance + 1, distance // 2])
            holder[key] += step if holder[key] < step or dice.chance(0.5) else -step
        steered: Problem = self.generator.from_data(data)
        # The number may have been a count.
        return steered if self.generator.count(steered) <= 2 * MOST_ITEMS else instance


def _numbers_in(data: Any) -> Iterator[tuple[Any, Any]]:
    """Each list or dictionary that holds a number, with the number's place in it."""
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        if type(value) is int:
            yield data, key
        elif isinstance(value, dict | list):
            yield from _numbers_in(value)
