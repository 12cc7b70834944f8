from collections.abc import Iterator
from typing import Any

from problems import Ask, GraphProblem, Maximize, SubsetOf, one_for_each, sum_of
from problems.shapes.weighted_graph import EdgeWeights


class MaxCut(GraphProblem, EdgeWeights):
    """Can the vertices be split in two so that the edges between the sides weigh at least k?

    A certificate lists the vertices of one side, which may be empty. Weights may be negative.

    >>> MaxCut(3, [[1, 2], [2, 3]], weights=[5, -2]).objective_value([2])
    3
    """

    weights: tuple[int, ...] = one_for_each("edges", signed=True, default=1)
    k: int
    certificate = SubsetOf("vertices")
    objective = Maximize(
        lambda p, side: sum(p.crossing(side)),
        bound="k",
        noun="weight",
        span=lambda p: (sum(min(w, 0) for w in p.weights), sum(max(w, 0) for w in p.weights)),
        modelled=lambda p, side: sum_of(p.crossing(side)),
        signed=True,
    )

    def crossing(self, side: Any) -> Iterator[Any]:
        """For each edge its weight if the cut holds it, and otherwise 0."""
        pairs = zip(self.edges, self.weights, strict=True)
        return (weight * (side[u] != side[v]) for (u, v), weight in pairs)

    def self_reduce(self, ask: Ask) -> list[int]:
        """Tie each vertex to the first, by an edge so negative that no cut can afford it."""
        weights, side = dict(zip(self.edges, self.weights, strict=True)), []
        tie = min(self.k, 0) - sum(map(abs, self.weights)) - 1
        for v in self.vertex_range[1:]:
            tied = weights | {(1, v): tie}
            query = self.rebuilt(edges=list(tied), weights=list(tied.values()))
            if ask(f"tie {self.name_of(v)} to {self.name_of(1)}", query):
                weights = tied
            else:
                side.append(v)
        return side
