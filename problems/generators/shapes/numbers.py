"""The generator of lists of numbers."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import count, product
from typing import Any

from problems.combinatorics.counting import compositions, partitions
from problems.dice import Dice
from problems.generators.declared import open_fields
from problems.generators.edits import related, reworked
from problems.generators.families.numbers import famous_numbers, patterned, telling_total
from problems.generators.generator import Data, Weight, numbers_of, size_at
from problems.generators.shaped import Edit, Regular, Shaped, one_nudged
from problems.shapes.declared import Number
from problems.shapes.numbers import NumberProblem
from problems.spaces.labellings import Labels
from problems.spaces.subsets import Subset


class Numbers(Shaped[NumberProblem]):
    shape = NumberProblem
    items = "weights"
    parts = ("weights",)
    holds_numbers = "weights"

    @property
    def shape_size(self) -> str:  # type: ignore[override]
        without = " without signs" if self.problem.signed_weights else ""
        return f"the count of the weights plus their sum{without}"

    @property
    def shape_unit(self) -> str:  # type: ignore[override]
        return self.shape_size

    @property
    def quickly_listed(self) -> int:  # type: ignore[override]
        return 12 if self.problem.signed_weights else 16

    def _with_all_signs(self, weights: Iterable[int]) -> Iterator[tuple[int, ...]]:
        return product(*([w, -w] if w and self.problem.signed_weights else [w] for w in weights))

    def _with_some_signs(self, dice: Dice, weights: list[int]) -> list[int]:
        if not self.problem.signed_weights:
            return weights
        negative = dice.choice([0, 0.2, 0.5, 0.5, 0.8, 1])
        return [-weight if dice.chance(negative) else weight for weight in weights]

    def usual_bits(self, size: int) -> int:
        # Sums are hardest to hit, and most often missed, with about a bit for each weight.
        is_exact = self.problem.objective is None and not self.problem.defines("plant")
        return min(max(size, 3), 64) if is_exact else 3

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for n in range(size + 1):
            for unsigned in compositions(size - n, n):
                yield from ({"weights": weights} for weights in self._with_all_signs(unsigned))

    def shape_weight(self, p: NumberProblem) -> Weight:
        return len(p.weights) + sum(map(abs, p.weights)), len(p.weights)

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        for parts in partitions(size):
            signed = self._with_all_signs(part - 1 for part in parts)
            unlike = {tuple(sorted(weights)): list(weights) for weights in signed}
            yield from ({"weights": weights} for weights in unlike.values())

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        famous = famous_numbers()
        for turn in count():
            lists = [next(famous, None), patterned(dice.varied(), size_at(dice, turn))]
            for weights in filter(None, lists):
                shape = {"weights": self._with_some_signs(dice, weights)}
                # Each time, the declared numbers are drawn anew.
                yield from [shape] * (2 if self._single_numbers() else 1)

    def renamed(self, dice: Dice, p: NumberProblem) -> NumberProblem:
        order = dice.shuffled(p.positions)
        return p.rebuilt({"weights": order}, weights=[p.weights[i] for i in order])

    def edited(self, dice: Dice, p: NumberProblem) -> NumberProblem:
        weights, kind, singles = list(p.weights), dice.randrange(15), self._single_numbers()
        at, changes = dice.randrange(len(weights) or 1), Data()
        origins: list[int | None] = [*p.positions]
        if weights and self.problem.signed_weights and dice.chance(0.15):
            weights[at] = -weights[at]
        elif not weights or kind < 2:
            weights.append(related(dice, dice.choice(weights or [1]), weights))
        elif kind in (8, 10):  # one more of a kind, and perhaps room for it
            weights.append(weights[at])
            changes = {n: (getattr(p, n) or 0) + weights[at] for n in singles if kind == 10}
        elif kind == 9 and len(weights) > 1:
            last = weights.pop()
            weights[at % len(weights)] += last
        elif kind == 2:
            weights.append(dice.randint(0, abs(weights[at])))
            weights[at] -= weights[-1]
        elif kind == 3:
            weights = [2 * weight for weight in weights]
            changes = {name: 2 * (getattr(p, name) or 0) for name in singles}
        elif kind == 4 and singles:
            changes = {dice.choice(singles): telling_total(dice, weights)}
        else:
            weights = reworked(dice, weights)
        # A new weight takes over what the problem declares for an old one.
        origins = [*origins, at][: len(weights)]
        return p.rebuilt({"weights": origins}, weights=weights, **changes)

    def random_shape(self, dice: Dice, size: int) -> Data:
        weights = dice.numbers(size)
        if dice.chance(0.3):
            # Coarse weights leave gaps among the sums, which one fine weight may have to fill.
            factor = dice.choice([2, 2, 3, 4, 5])
            fine = dice.choice([None, None, 0, size - 1, dice.randrange(size or 1)])
            weights = [factor * weight + (i == fine) for i, weight in enumerate(weights)]
        elif weights and dice.chance(0.5):
            weights[-1] += sum(weights) % 2
        return {"weights": self._with_some_signs(dice, weights)}

    def scale(self, fields: Data) -> int:
        return sum(map(abs, fields["weights"])) * (3 if self.problem.takes_multiples() else 1)

    def _single_numbers(self) -> list[str]:
        fields = open_fields(self.problem).items()
        return [n for n, k in fields if isinstance(k, Number) and not self.problem.counts_labels(n)]

    def around(
        self, dice: Dice, p: NumberProblem, certificate: Any
    ) -> Iterator[Edit[NumberProblem]]:
        if p.certificate.part != "weights":
            return
        groups = [*p.certificate.groups(p, certificate), [], []]
        sums = list(map(p.weight_of, groups))
        # One weight in each group may grow, until all groups weigh the same.
        level = list(p.weights)
        for group, total in zip(groups, sums, strict=True):
            if group:
                level[dice.choice(group)] += max(sums) - total
        if dice.style != "plain" and dice.chance(0.5):  # nothing to spare in any group
            for name in self._single_numbers():
                yield partial(p.rebuilt, weights=level, **{name: max(sums)})
        # A declared number becomes a sum that the certificate makes.
        typed = p.certificate.typed(p, certificate)
        weighed = [typed.total(p.weights)] if isinstance(typed, Subset | Labels) else []
        slack = dice.choice([0, 0, 1, dice.number()])
        for value in sums[0] + slack, sums[0], max(sums), sums[0] - sums[1], *weighed:
            for name in self._single_numbers():
                yield partial(p.rebuilt, **{name: value})
        yield partial(p.rebuilt, weights=level)

    def changed(self, dice: Dice, p: NumberProblem) -> NumberProblem:
        weights, singles = list(p.weights), self._single_numbers()
        if len(weights) > 1 and dice.chance(0.4):
            (giver, taker), step = dice.sample(p.positions, 2), dice.nudged(0)
            weights[giver] -= step
            weights[taker] += step
            return p.rebuilt(weights=weights)
        if weights and singles and dice.chance(0.4):
            name = dice.choice(singles)
            return p.rebuilt(**{name: (getattr(p, name) or 0) + dice.choice(weights)})
        nudged = one_nudged(dice, p.weights)
        return p.rebuilt(weights=one_nudged(dice, nudged) if dice.chance(0.3) else nudged)

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def half(bits: int, n: int) -> Regular:
            weights = numbers_of(bits, n)
            return Regular({"weights": weights}, sum(weights[::2]), bits)

        def even(bits: int, n: int) -> Regular:
            weights = [2 * weight for weight in numbers_of(bits, n)]
            return Regular({"weights": weights}, sum(weights[::2]) + 1, bits)

        return {
            "weights": lambda n: half(5, n),
            "bits in each number": lambda bits: (half if self._single_numbers() else even)(bits, 4),
            "weights of as many bits": lambda n: (half if self._single_numbers() else even)(n, n),
            "even weights": lambda n: even(5, n),
        }
