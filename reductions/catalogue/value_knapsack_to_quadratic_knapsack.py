"""A special case."""

from collections.abc import Collection

from problems import QuadraticKnapsack, ValueKnapsack
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"vertices": "items", "edges": "0", "bits": "bits"}


@reduction(ValueKnapsack, QuadraticKnapsack, SIZE, optimum=lambda _, v: v, parsimonious=True)
def value_knapsack_to_quadratic_knapsack(p: ValueKnapsack) -> QuadraticKnapsack:
    """The items stay as they are, and no pair of them adds any profit."""
    return QuadraticKnapsack(len(p.weights), [], p.weights, p.values, [], p.capacity, p.goal)


same_parts(value_knapsack_to_quadratic_knapsack, vertices="weights")


@value_knapsack_to_quadratic_knapsack.forward
def count_from_one(_: ValueKnapsack, positions: Collection[int]) -> list[int]:
    return [i + 1 for i in positions]


@value_knapsack_to_quadratic_knapsack.back
def count_from_zero(_: ValueKnapsack, vertices: Collection[int]) -> list[int]:
    return [v - 1 for v in vertices]
