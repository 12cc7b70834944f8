from collections.abc import Iterator
from typing import Any

from problems import Ask, Maximize, Subset, SubsetOf, Variables, VertexWeightedProblem


class WeightedIndependentSet(VertexWeightedProblem):
    """Are there vertices of weight at least k, no two of them adjacent?"""

    by_name_only = True
    k: int
    certificate = SubsetOf("vertices")
    objective = Maximize(lambda p, chosen: chosen.total(p.weights), bound="k", noun="weight")

    def faults(self, chosen: Subset) -> Iterator[str]:
        for u, v in self.edges:
            if u in chosen and v in chosen:
                yield self.fault("the chosen vertices {vertices} are adjacent", vertices=[u, v])

    def constraints(self, chosen: Variables) -> list[Any]:
        return [~chosen[u] | ~chosen[v] for u, v in self.edges]

    def self_reduce(self, ask: Ask) -> list[int]:
        return self.needed("vertices", ask)
