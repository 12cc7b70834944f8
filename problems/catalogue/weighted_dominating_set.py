from collections.abc import Iterator
from typing import Any

from problems import Minimize, Subset, SubsetOf, Variables, VertexWeightedProblem, any_of


class WeightedDominatingSet(VertexWeightedProblem):
    """Are there vertices of weight at most k among which every other vertex has a neighbour?"""

    by_name_only = True
    k: int
    certificate = SubsetOf("vertices")
    objective = Minimize(lambda p, chosen: chosen.total(p.weights), bound="k", noun="weight")

    def around(self, v: int) -> list[int]:
        """The vertices that dominate `v`: itself and its neighbours."""
        return sorted({v, *self.neighbours(v)})

    def faults(self, chosen: Subset) -> Iterator[str]:
        for v in self.vertex_range:
            if chosen.isdisjoint(self.around(v)):
                yield self.fault("vertex {vertices} has no chosen neighbour", vertices=[v])

    def constraints(self, chosen: Variables) -> list[Any]:
        return [any_of(chosen[u] for u in self.around(v)) for v in self.vertex_range]
