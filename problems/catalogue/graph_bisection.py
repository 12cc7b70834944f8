from collections.abc import Iterator
from functools import cached_property
from typing import Any

from problems import EdgeWeightedProblem, Minimize, Subset, SubsetOf, Variables, sum_of
from problems.spaces.sums import bounded_sum


class GraphBisection(EdgeWeightedProblem):
    """Can the vertices be split in halves so that the edges between them weigh at most k?

    A certificate lists one half. If the number of vertices is odd, either half may be the larger.

    >>> GraphBisection(3, [[1, 2], [2, 3]], [5, 2], 2).accepts([3])
    True
    """

    aliases = ("bisection",)
    by_name_only = True
    k: int
    certificate = SubsetOf("vertices")
    objective = Minimize(
        lambda p, half: p.cut(half),
        bound="k",
        noun="weight",
        modelled=lambda p, half: sum_of(p.arcs[u, v] * (half[u] != half[v]) for u, v in p.edges),
    )

    @property
    def halves(self) -> tuple[int, int]:
        """How many vertices the smaller half has, and the larger."""
        return self.vertices // 2, (self.vertices + 1) // 2

    def cut(self, half: Subset) -> Any:
        """The weight of the edges that have one end in the half."""

        def to_earlier(v: int) -> int:
            side = half[v]
            return sum(weight for u, weight in self._earlier[v].items() if half[u] != side)

        return bounded_sum(to_earlier, ((v, sum(e.values())) for v, e in self._earlier.items()))

    @cached_property
    def _earlier(self) -> dict[int, dict[int, int]]:
        """For each vertex in turn, the weights of its edges to earlier ones."""
        return {
            v: {u: self.arcs[u, v] for u in self.neighbours(v) if u < v} for v in self.vertex_range
        }

    def faults(self, half: Subset) -> Iterator[str]:
        if (size := half.size) not in self.halves:
            yield self.fault("the sides have {} and {} vertices", size, self.vertices - size)

    def constraints(self, half: Variables) -> list[Any]:
        return [half.size >= self.halves[0], half.size <= self.halves[1]]
