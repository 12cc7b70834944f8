from collections.abc import Iterator

from problems import Ask, GraphProblem, Minimize, Subset, SubsetOf, one_for_each, some_of
from problems.shapes.graph import Edge
from problems.shapes.weighted_graph import EdgeWeights


class SteinerTree(GraphProblem, EdgeWeights):
    """Is there a tree of weight at most k that joins the terminals?

    A certificate lists its edges. One terminal or none needs no edge.

    >>> SteinerTree(3, [[1, 2], [2, 3]], terminals=[1, 3], k=2).accepts([[1, 2], [2, 3]])
    True
    """

    terminals: tuple[int, ...] = some_of("vertices")
    weights: tuple[int, ...] = one_for_each("edges", default=1)
    k: int
    certificate = SubsetOf("edges")
    objective = Minimize(lambda p, tree: tree.total(p.weights), bound="k", noun="weight")

    def faults(self, chosen: Subset) -> Iterator[str]:
        edges = [edge for edge in self.edges if edge in chosen]
        first, *others = self.components(edges, [*self.terminals, *(u for u, _ in edges)]) or [[]]
        for other in others:
            yield self.fault(
                "the chosen edges do not join {vertices}", vertices=[first[0], other[0]]
            )
        if cycle := self.cycle_among(edges):
            yield self.fault("the chosen edges hold the cycle {vertices: -> }", vertices=cycle)

    def self_reduce(self, ask: Ask) -> list[Edge]:
        return self.needed("edges", ask)
