"""Problems about numbers."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from problems.fields import natural, naturals, settle
from problems.problem import Problem


@dataclass(frozen=True, init=False)
class Knapsack(Problem):
    """Is there a subset of the weights whose sum is exactly the target?

    A certificate lists the positions of the chosen weights, from 0.
    """

    name = "knapsack"
    weights: tuple[int, ...]
    target: int

    def __init__(self, weights: Iterable[int], target: int):
        settle(self, weights=naturals(weights, "weights"), target=natural(target, "the target"))

    def violations(self, certificate: Any) -> Iterator[str]:
        if (total := sum(self.weights[i] for i in certificate)) != self.target:
            yield f"the chosen weights sum to {total}, not to {self.target}"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        for count in range(len(self.weights) + 1):
            yield from combinations(range(len(self.weights)), count)
