"""Generators of covering problems."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product

from problems.classical.covers import CoverProblem, ExactCover, SetCover
from problems.generators.dice import Dice
from problems.generators.generator import Data, Generator, Ramp, Sample, compositions


class Covers(Generator[CoverProblem]):
    items = "sets"
    tiny_size = "elements plus sets plus their members"
    has_numbers = False

    def _build(self, elements: int, sets: Sequence[Sequence[int]], k: int) -> CoverProblem:
        exact = self.problem is ExactCover
        return ExactCover(elements, sets) if exact else SetCover(elements, sets, k)

    def tiny(self, size: int) -> Iterator[CoverProblem]:
        for elements, count, members in compositions(size, 3):
            universe = range(1, elements + 1)
            for sizes in compositions(members, count):
                for sets in product(*(combinations(universe, each) for each in sizes)):
                    for k in range(1 if self.problem is ExactCover else count + 2):
                        yield self._build(elements, sets, k)

    def random(self, dice: Dice, size: int) -> CoverProblem:
        elements = dice.randint(size // 2, size * 3 // 4 + 1)
        sets = [_set(dice, elements) for _ in range(size)]
        return self._build(elements, sets, dice.randint(elements // 4, elements * 2 // 3 + 1))

    def planted(self, dice: Dice, size: int) -> Sample:
        if not size:
            return Sample(self._build(0, [], 0), [])
        k = dice.randint(1, size)
        elements = dice.randint(k, max(k + 2, size))
        sets = dice.split(dice.shuffled(range(1, elements + 1)), k)
        if self.problem is SetCover:
            sets = [members + dice.some(range(1, elements + 1), 1 / elements) for members in sets]
        sets += [_set(dice, elements) for _ in range(size - k)]
        order = dice.shuffled(range(size))
        chosen = [place for place, i in enumerate(order) if i < k]
        return Sample(self._build(elements, [sets[i] for i in order], k), chosen)

    def near(self, dice: Dice, instance: CoverProblem) -> CoverProblem:
        sets = list(instance.sets)
        if sets and instance.elements:
            at = dice.randrange(len(sets))
            sets[at] = tuple(set(sets[at]) ^ {dice.randint(1, instance.elements)})
        return replace(instance, sets=tuple(sets))

    def ramp(self, dice: Dice, instance: CoverProblem) -> Ramp:
        count = len(instance.sets)
        if isinstance(instance, SetCover):
            return Ramp(
                count, lambda fewer: SetCover(instance.elements, instance.sets, count - fewer)
            )
        return Ramp(count, lambda fewer: replace(instance, sets=instance.sets[fewer:]))

    def ladders(self) -> dict[str, Callable[[int], CoverProblem]]:
        def ring(n: int) -> list[list[int]]:
            return [[i + 1, (i + 1) % n + 1] for i in range(n)]

        return {
            "sets and as many elements": lambda n: self._build(n, ring(n), (n + 1) // 2),
            "sets that overlap": lambda n: self._build(
                n + 2, [[1, i + 2] for i in range(n)], n // 2
            ),
            "elements in a set": lambda n: self._build(n, [range(1, n + 1), [1], [n]], 2),
        }

    def count(self, instance: CoverProblem) -> int:
        return len(instance.sets)

    def cuts(self, data: Data) -> Iterator[Data]:
        for gone in range(data["elements"], 0, -1):
            sets = [[e - (e > gone) for e in members if e != gone] for members in data["sets"]]
            smaller = data | {"elements": data["elements"] - 1, "sets": sets}
            yield smaller
            if data.get("k"):
                yield smaller | {"k": data["k"] - 1}


def _set(dice: Dice, elements: int) -> list[int]:
    size = dice.choice([1, 2, 2, 3, 3] if dice.style == "plain" else [0, 1, 2, 2, 3, elements // 2])
    return dice.sample(range(1, elements + 1), min(size, elements))
