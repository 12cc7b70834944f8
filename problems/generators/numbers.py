"""Generators of the problems about numbers."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import combinations

from problems.classical.numbers import Knapsack, Partition, ThreePartition, ValueKnapsack
from problems.generators.dice import Dice
from problems.generators.generator import Data, Generator, Ramp, Sample, compositions, numbers_of

_BITS = "bits in each number"


class Knapsacks(Generator[Knapsack]):
    items = "weights"
    tiny_size = "the count of the weights plus all numbers"

    def tiny(self, size: int) -> Iterator[Knapsack]:
        for count in range(size + 1):
            for *weights, target in compositions(size - count, count + 1):
                yield Knapsack(weights, target)

    def random(self, dice: Dice, size: int) -> Knapsack:
        weights = dice.numbers(size)
        if dice.chance(0.3):
            # Many small weights reach nearly every sum, unless they share a factor.
            weights = [2 * weight for weight in weights]
        anywhere = dice.randint(0, sum(weights) * 9 // 8 + 1)
        return Knapsack(weights, dice.choice([anywhere, anywhere, dice.number()]))

    def planted(self, dice: Dice, size: int) -> Sample:
        weights, chosen = dice.numbers(size), dice.some(range(size), dice.share())
        if dice.chance(0.3):
            # Coarse weights leave gaps among the sums, and make the one fine weight necessary.
            factor, fine = dice.randint(2, 5), dice.choice([*chosen[-1:], *chosen[:1], *chosen, 0])
            weights = [factor * weight + (i == fine) for i, weight in enumerate(weights)]
        return Sample(Knapsack(weights, sum(weights[i] for i in chosen)), chosen)

    def near(self, dice: Dice, instance: Knapsack) -> Knapsack:
        weights, target = instance.weights, instance.target
        if weights and dice.chance(0.3):
            return Knapsack(_one_nudged(dice, weights), target)
        if weights and dice.chance(0.2):
            return Knapsack(weights, target + dice.choice(weights))
        return Knapsack(weights, dice.nudged(target))

    def ladders(self) -> dict[str, Callable[[int], Knapsack]]:
        def half(weights: list[int]) -> Knapsack:
            return Knapsack(weights, sum(weights[::2]))

        return {
            "weights": lambda n: half(numbers_of(5, n)),
            _BITS: lambda bits: half(numbers_of(bits, 3)),
            "weights of as many bits": lambda n: half(numbers_of(n, n)),
            "even weights and an odd target": lambda n: Knapsack(
                [2 * weight for weight in numbers_of(5, n)], 48 * (n // 2) + 1
            ),
        }

    def count(self, instance: Knapsack) -> int:
        return len(instance.weights)


class Partitions(Generator[Partition]):
    items = "weights"
    tiny_size = "the count of the weights plus their sum"

    def tiny(self, size: int) -> Iterator[Partition]:
        for count in range(size + 1):
            yield from map(Partition, compositions(size - count, count))

    def random(self, dice: Dice, size: int) -> Partition:
        weights = dice.numbers(size)
        if weights and dice.chance(0.6):
            weights[-1] += sum(weights) % 2
        return Partition(2 * w for w in weights) if dice.chance(0.3) else Partition(weights)

    def planted(self, dice: Dice, size: int) -> Sample:
        factor = dice.choice([1, 1, 2, 3])
        sides = [(factor * dice.number(), dice.chance(0.5)) for _ in range(size - 1)]
        excess = sum(weight if left else -weight for weight, left in sides)
        sides = dice.shuffled([*sides, (abs(excess), excess < 0)][:size])
        part = [i for i, (_, left) in enumerate(sides) if left]
        return Sample(Partition(weight for weight, _ in sides), part)

    def near(self, dice: Dice, instance: Partition) -> Partition:
        weights = _one_nudged(dice, instance.weights)
        return Partition(_one_nudged(dice, weights) if dice.chance(0.6) else weights)

    def ladders(self) -> dict[str, Callable[[int], Partition]]:
        def even(weights: list[int]) -> Partition:
            return Partition(2 * weight for weight in weights)

        return {
            "weights": lambda n: even(numbers_of(5, n)),
            _BITS: lambda bits: even(numbers_of(bits, 4)),
            "weights of as many bits": lambda n: even(numbers_of(n, n)),
        }

    def count(self, instance: Partition) -> int:
        return len(instance.weights)


class ThreePartitions(Generator[ThreePartition]):
    items = "weights"
    tiny_size = "the count of the weights plus the bound"

    def tiny(self, size: int) -> Iterator[ThreePartition]:
        for triples in range(size // 3 + 1):
            bound = size - 3 * triples
            least = bound // 4 + 1
            for extras in compositions(triples * (bound - 3 * least), 3 * triples):
                if all(2 * (least + extra) < bound for extra in extras):
                    yield ThreePartition([least + extra for extra in extras], bound)

    def random(self, dice: Dice, size: int) -> ThreePartition:
        instance, _ = self._with_triples(dice, size)
        for _ in range(dice.choice([0, size, 3 * size])):
            instance = self.near(dice, instance)
        return instance

    def planted(self, dice: Dice, size: int) -> Sample:
        return Sample(*self._with_triples(dice, size))

    def _with_triples(self, dice: Dice, size: int) -> tuple[ThreePartition, list[list[int]]]:
        bound = 12 + dice.number() * dice.choice([1, 4]) * (
            size * size // 4 if dice.style == "plain" else 1
        )
        least, most = bound // 4 + 1, (bound - 1) // 2
        places = dice.shuffled(range(-(-size // 3) * 3))
        triples = [places[i : i + 3] for i in range(0, len(places), 3)]
        weights = [0] * len(places)
        for a, b, c in triples:
            weights[a] = dice.randint(least, min(most, bound - 2 * least))
            rest = bound - weights[a]
            weights[b] = dice.randint(max(least, rest - most), min(most, rest - least))
            weights[c] = rest - weights[b]
        return ThreePartition(weights, bound), triples

    def near(self, dice: Dice, instance: ThreePartition) -> ThreePartition:
        weights, bound = list(instance.weights), instance.bound
        for _ in weights:
            giver, taker = dice.sample(instance.positions, 2)
            step = dice.nudged(0)
            if 4 * (weights[giver] - step) > bound > 2 * (weights[taker] + step):
                weights[giver] -= step
                weights[taker] += step
                break
        return ThreePartition(weights, bound)

    def ladders(self) -> dict[str, Callable[[int], ThreePartition]]:
        def around(third: int, triples: int) -> ThreePartition:
            return ThreePartition([third - 1, third, third + 1] * triples, 3 * third)

        return {
            "triples": lambda m: around(9, m),
            _BITS: lambda bits: around(4 + numbers_of(bits, 1)[0], 2),
        }

    def count(self, instance: ThreePartition) -> int:
        return len(instance.weights)

    def cuts(self, data: Data) -> Iterator[Data]:
        weights, bound = data["weights"], data["bound"]
        for triple in combinations(range(len(weights)), 3):
            if sum(weights[i] for i in triple) == bound:
                yield data | {"weights": [w for i, w in enumerate(weights) if i not in triple]}
        for shift in reversed(range(bound.bit_length())):
            step = 1 << shift
            yield data | {"weights": [w - step for w in weights], "bound": bound - 3 * step}
            if weights:
                smaller = bound - step
                scaled = [weight * smaller // bound for weight in weights]
                lost = len(weights) // 3 * smaller - sum(scaled)
                mended = [weight + (i < lost) for i, weight in enumerate(scaled)]
                yield data | {"weights": mended, "bound": smaller}


class ValueKnapsacks(Generator[ValueKnapsack]):
    tiny_size = "the count of the items plus all numbers"

    def tiny(self, size: int) -> Iterator[ValueKnapsack]:
        for count in range(size + 1):
            for *both, capacity, goal in compositions(size - count, 2 * count + 2):
                yield ValueKnapsack(both[:count], both[count:], capacity, goal)

    def random(self, dice: Dice, size: int) -> ValueKnapsack:
        weights, values = dice.numbers(size), dice.numbers(size)
        capacity = dice.randint(0, sum(weights) * 3 // 4 + 1)
        return ValueKnapsack(weights, values, capacity, dice.randint(0, sum(values) + 1))

    def planted(self, dice: Dice, size: int) -> Sample:
        weights, chosen = dice.numbers(size), dice.some(range(size), dice.share())
        values = weights if dice.chance(0.2) else dice.numbers(size)
        capacity, goal = (sum(numbers[i] for i in chosen) for numbers in (weights, values))
        slack = dice.choice([0, 0, 1, dice.number()])
        return Sample(ValueKnapsack(weights, values, capacity + slack, goal), chosen)

    def near(self, dice: Dice, instance: ValueKnapsack) -> ValueKnapsack:
        if dice.chance(0.5):
            return replace(instance, capacity=dice.nudged(instance.capacity))
        return replace(instance, goal=dice.nudged(instance.goal))

    def ramp(self, dice: Dice, instance: ValueKnapsack) -> Ramp:
        if dice.chance(0.5):
            return Ramp(sum(instance.values) + 1, lambda goal: replace(instance, goal=goal))
        total = sum(instance.weights)
        return Ramp(total, lambda less: replace(instance, capacity=total - less))

    def ladders(self) -> dict[str, Callable[[int], ValueKnapsack]]:
        def half(weights: list[int]) -> ValueKnapsack:
            return ValueKnapsack(weights, weights[::-1], sum(weights[::2]), sum(weights[::2]))

        return {
            "items": lambda n: half(numbers_of(5, n)),
            _BITS: lambda bits: half(numbers_of(bits, 3)),
            "items of as many bits": lambda n: half(numbers_of(n, n)),
        }

    def count(self, instance: ValueKnapsack) -> int:
        return len(instance.weights)


def _one_nudged(dice: Dice, numbers: tuple[int, ...]) -> tuple[int, ...]:
    at = dice.choice([len(numbers) - 1, dice.randrange(len(numbers) or 1)])
    return tuple(dice.nudged(number) if i == at else number for i, number in enumerate(numbers))
