"""The generator of multiple knapsacks: the usual weights, and capacities that suit them."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product
from typing import Any

from problems.catalogue.multiple_knapsack import MultipleKnapsack
from problems.dice import Dice
from problems.generators.families.numbers import telling_total, uneven
from problems.generators.generator import Data, Weight
from problems.generators.shaped import Regular, one_nudged
from problems.generators.shapes.numbers import Numbers

Listing = Callable[[int], Iterator[Data]]


class Knapsacks(Numbers):
    shape = MultipleKnapsack
    shape_size = shape_unit = "the count of the weights and capacities plus their sum"
    quickly_listed = 10
    parts = ("weights", "capacities")  # type: ignore[assignment]

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        return _two_lists(super().tiny_shapes, size)

    def shape_weight(self, p: Any) -> Weight:
        numbers = [*p.weights, *p.capacities]
        return (len(numbers) + sum(numbers),)

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        return _two_lists(super().distinct_shapes, size)

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for shape in super().structured_shapes(dice):
            values = {"values": uneven(dice, len(shape["weights"]))} if dice.chance(0.4) else {}
            yield _with_capacities(dice, shape) | values

    def random_shape(self, dice: Dice, size: int) -> Data:
        return _with_capacities(dice, super().random_shape(dice, size))

    def edited(self, dice: Dice, p: Any) -> Any:
        if dice.chance(0.1):
            return p.rebuilt(capacities=[*p.capacities, telling_total(dice, list(p.weights))])
        return self.changed(dice, p) if dice.chance(0.3) else super().edited(dice, p)

    def changed(self, dice: Dice, p: Any) -> Any:
        if dice.chance(0.5):
            return super().changed(dice, p)
        return p.rebuilt(capacities=one_nudged(dice, p.capacities))

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def with_two(ladder: Callable[[int], Regular], x: int) -> Regular:
            rung = ladder(x)
            capacities = [rung.number // 2, rung.number // 3]
            return rung._replace(fields=rung.fields | {"capacities": capacities})

        return {axis: partial(with_two, each) for axis, each in super().shape_ladders().items()}


def _two_lists(listing: Listing, size: int) -> Iterator[Data]:
    for own in range(size + 1):
        for shape, other in product(listing(own), listing(size - own)):
            yield shape | {"capacities": other["weights"]}


def _with_capacities(dice: Dice, shape: Data) -> Data:
    """Each knapsack just holds, or just fails to hold, some of its share of the weights."""
    count, weights = dice.choice([1, 2, 2, 2, 3]), dice.shuffled(shape["weights"])
    capacities = [telling_total(dice, weights[i::count]) for i in range(count)]
    return shape | {"capacities": [capacities[0]] * count if dice.chance(0.2) else capacities}
