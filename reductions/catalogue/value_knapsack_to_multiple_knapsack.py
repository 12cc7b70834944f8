"""A special case."""

from collections.abc import Collection, Sequence

from problems import MultipleKnapsack, ValueKnapsack
from reductions.algebra import as_bits, picked
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"items": "items", "knapsacks": "1", "bits": "bits"}


@reduction(ValueKnapsack, MultipleKnapsack, SIZE, optimum=lambda _, v: v, parsimonious=True)
def value_knapsack_to_multiple_knapsack(p: ValueKnapsack) -> MultipleKnapsack:
    """The items stay as they are, and there is just one knapsack."""
    return MultipleKnapsack(p.weights, p.values, [p.capacity], p.goal)


same_parts(value_knapsack_to_multiple_knapsack, "weights")


@value_knapsack_to_multiple_knapsack.forward
def pack_the_chosen(p: ValueKnapsack, chosen: Collection[int]) -> list[int]:
    return as_bits(p.positions, chosen)


@value_knapsack_to_multiple_knapsack.back
def choose_the_packed(p: ValueKnapsack, knapsacks: Sequence[int]) -> list[int]:
    return picked(p.positions, knapsacks)
