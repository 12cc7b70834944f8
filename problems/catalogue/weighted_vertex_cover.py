from collections.abc import Iterator
from typing import Any

from problems import Minimize, Subset, SubsetOf, Variables, VertexWeightedProblem


class WeightedVertexCover(VertexWeightedProblem):
    """Are there vertices of weight at most k that touch every edge?

    >>> WeightedVertexCover(2, [[1, 2]], [5, 1], 1).accepts([2])
    True
    """

    by_name_only = True
    k: int
    certificate = SubsetOf("vertices")
    objective = Minimize(lambda p, chosen: chosen.total(p.weights), bound="k", noun="weight")

    def faults(self, chosen: Subset) -> Iterator[str]:
        for edge in self.edges:
            if chosen.isdisjoint(edge):
                yield self.fault("the edge between {vertices} has no chosen end", vertices=edge)

    def constraints(self, chosen: Variables) -> list[Any]:
        return [chosen[u] | chosen[v] for u, v in self.edges]
