from collections.abc import Iterator
from typing import Any

from problems import (
    Ask,
    Maximize,
    Subset,
    SubsetOf,
    Variables,
    VertexWeightedProblem,
    one_for_each,
    sum_of,
)
from problems.spaces.sums import bounded_sum


class QuadraticKnapsack(VertexWeightedProblem):
    """Are there items that weigh at most the capacity, and with their pairs are worth the goal?

    The items are the vertices. Each has its value, and an edge adds its profit if both its ends are
    chosen.

    >>> QuadraticKnapsack(2, [[1, 2]], [2, 3], [1, 1], [5], capacity=5).objective_value([1, 2])
    7
    """

    values: tuple[int, ...] = one_for_each("vertices")
    profits: tuple[int, ...] = one_for_each("edges", default=1)
    capacity: int
    goal: int
    certificate = SubsetOf("vertices")
    objective = Maximize(
        lambda p, chosen: chosen.total(p.values) + p.profit(chosen),
        bound="goal",
        modelled=lambda p, chosen: (
            chosen.total(p.values) + sum_of(c * (chosen[u] & chosen[v]) for u, v, c in p.pairs())
        ),
    )

    def pairs(self) -> list[tuple[int, int, int]]:
        """The two ends and the profit of each edge."""
        return [(*edge, c) for edge, c in zip(self.edges, self.profits, strict=True)]

    def profit(self, chosen: Subset) -> Any:
        """What the pairs among the chosen items add."""
        return bounded_sum(
            lambda pair: pair[2] if chosen[pair[0]] and chosen[pair[1]] else 0,
            zip(self.pairs(), self.profits, strict=True),
        )

    def faults(self, chosen: Subset) -> Iterator[str]:
        if (load := chosen.total(self.weights)) > self.capacity:
            numbers = map(self.in_unit, (load, self.capacity))
            yield self.fault("the chosen items weigh {}, more than the capacity {}", *numbers)

    def constraints(self, chosen: Variables) -> list[Any]:
        return [chosen.total(self.weights) <= self.capacity]

    def self_reduce(self, ask: Ask) -> list[int]:
        return self.needed("vertices", ask)
