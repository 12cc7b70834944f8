from collections.abc import Iterator
from itertools import combinations
from typing import Any

from problems import Ask, Maximize, Subset, SubsetOf, Variables, VertexWeightedProblem


class WeightedClique(VertexWeightedProblem):
    """Are there vertices of weight at least k, every two of them adjacent?"""

    by_name_only = True
    k: int
    certificate = SubsetOf("vertices")
    objective = Maximize(lambda p, chosen: chosen.total(p.weights), bound="k", noun="weight")

    def faults(self, chosen: Subset) -> Iterator[str]:
        clique: list[int] = []
        for v in self.vertex_range:
            if v not in chosen:
                continue
            if strangers := [u for u in clique if not self.adjacent(u, v)]:
                pair = strangers[0], v
                yield self.fault("the chosen vertices {vertices} are not adjacent", vertices=pair)
            else:
                clique.append(v)

    def constraints(self, chosen: Variables) -> Iterator[Any]:
        pairs = combinations(self.vertex_range, 2)
        return (~chosen[u] | ~chosen[v] for u, v in pairs if not self.adjacent(u, v))

    def self_reduce(self, ask: Ask) -> list[int]:
        return self.needed("vertices", ask)
