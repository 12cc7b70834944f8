"""The shapes of problems about a graph with a weight on each vertex, or on each edge."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from problems.shapes.declared import one_for_each
from problems.shapes.graph import Edge, GraphProblem


class VertexWeightedProblem(GraphProblem):
    """A question about a graph whose vertices have `weights`, which are 0 or more."""

    weights: tuple[int, ...] = one_for_each("vertices")

    def weight(self, vertex: int) -> int:
        """The weight of a vertex."""
        return self.weights[vertex - 1]

    def weight_of(self, vertices: Iterable[int]) -> int:
        """The sum of the weights of these vertices."""
        return sum(map(self.weight, vertices))


class EdgeWeights:
    """For a graph problem that declares `weights`, one for each edge."""

    def weight(self, u: int, v: int) -> int:
        """The weight of the edge from `u` to `v`, or 0 if there is none."""
        return self.arcs.get((u, v), 0)

    @cached_property
    def arcs(self: Any) -> dict[Edge, int]:
        """The weight of each edge, in each direction that it can be taken."""
        forth = dict(zip(self.edges, self.weights, strict=True))
        return forth if self.directed else forth | {(v, u): w for (u, v), w in forth.items()}


class EdgeWeightedProblem(GraphProblem, EdgeWeights):
    """A question about a graph whose edges have `weights`, which are 0 or more and by default 1."""

    weights: tuple[int, ...] = one_for_each("edges", default=1)
