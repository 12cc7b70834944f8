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
_ROLLS_REPEATED = range(6, 11)  # about so many choose the kind of an edit
_MIDDLING_SHARE, _SYMMETRIC_SHARE, _RELABELLED_SHARE = 0.75, 0.5, 0.3  # of the fresh instances
_ALIKE_SHARE = 0.8  # of the mutants, which keep a symmetry if there is one
_SYMMETRIZED_SHARE = 0.1  # of those without one
_SIZES = (4, 5, 5, 6, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 10, 10, 11, 12)
_EVERYDAY_BITS = (2, 3, 3, 4, 4, 5)
_BITS = (1, 2, 2, 3, 3, 4, 5, 7, 10)


class Mutants(Instances):
    """A kind whose instances are mostly made from earlier ones."""

    watches = "comparisons"
    is_lopsided = False  # for the time being, instances are made neither middling nor symmetric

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
        generator, dice = self.generator, self.dice
        instance: Problem = self._drawn()
        if self.is_lopsided:
            return instance
        if dice.chance(_MIDDLING_SHARE):
            instance = generator.middling(dice, instance)
        if dice.chance(_SYMMETRIC_SHARE):
            self.charge(instance := generator.symmetrized(dice, instance))
        if dice.chance(_RELABELLED_SHARE):
            instance = generator.relabelled(dice, instance)
        return instance

    def _drawn(self) -> Any:
        """Mostly of middling size and with everyday numbers, since other kinds try the extremes."""
        if (kind := self.dice.random()) < 0.4:
            return next(self._structured)
        size = self.dice.randint(2, MOST_ITEMS - 1) if kind < 0.5 else self.dice.choice(_SIZES)
        self.work.spent += 5 * size * size
        if kind < 0.45:
            return self.generator.planted(self.varied_dice(), size).instance
        plain = Dice(self.dice.getrandbits(62), self.dice.choice(_EVERYDAY_BITS))
        return self.generator.unbounded(self.varied_dice() if kind < 0.5 else plain, size)

    def mutant(self, dice: Dice, instance: Problem, distances: Sequence[int] = ()) -> Problem:
        """The instance after a few edits. Its comparisons failed to turn by the `distances`."""
        if distances and dice.chance(0.3 if self.generator.has_numbers else 0.05):
            with suppress(InputError):
                return self._steered(dice, instance, dice.choice(distances))
        if dice.chance(0.05):
            instance = self.generator.relabelled(dice, instance)
        is_alike = dice.chance(_ALIKE_SHARE) and not self.is_lopsided
        edit = self._edited_alike if is_alike else self.generator.mutated
        for _ in range(dice.choice([1, 1, 1, 1, 2, 2, 3])):
            self.charge(instance := edit(dice, instance))
        return instance

    def _edited_alike(self, dice: Dice, instance: Problem) -> Any:
        """The edit keeps the symmetry of the instance, and now and then gives it one."""
        edited = self.generator.mutated_alike(dice, instance)
        if edited is None and dice.chance(_SYMMETRIZED_SHARE):
            edited = self.generator.symmetrized(dice, instance)
        if edited is None or edited is instance:
            return self.generator.mutated(dice, instance)
        self.charge(edited)
        return edited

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
