from collections.abc import Iterator, Sequence
from typing import Any

from problems import EdgeWeightedProblem, Minimize, OrderOf, legs
from problems.spaces.sums import bounded_sum


class SparseTSP(EdgeWeightedProblem):
    """Is there a round trip along the edges, through every vertex once, within the limit?

    As a cycle in a simple graph, it needs at least three vertices.

    >>> SparseTSP(3, [[1, 2], [2, 3], [1, 3]], [4, 5, 6]).describe([1, 2, 3])
    'the tour 1 -> 2 -> 3 -> 1, of length 15'
    """

    by_name_only = True
    limit: int
    certificate = OrderOf("vertices", cyclic=True)
    objective = Minimize(lambda p, tour: p.length(tour), bound="limit", noun="length")

    def length(self, tour: Sequence[int]) -> Any:
        """The weight of the edges on a round trip."""
        longest = max(self.weights, default=0)
        return bounded_sum(
            lambda turn: self.weight(tour[turn], tour[(turn + 1) % self.vertices]),
            ((turn, longest) for turn in range(self.vertices)),
        )

    def faults(self, tour: Sequence[int]) -> Iterator[str]:
        if self.vertices < 3:
            yield self.fault("a round trip needs at least three vertices")
            return
        for leg in legs(tour):
            if leg not in self.arcs:
                yield self.fault("no edge leads from {vertices[0]} to {vertices[1]}", vertices=leg)

    def describe(self, certificate: Sequence[int]) -> str:
        length = self.in_unit(self.length(certificate))
        return f"the tour {super().describe(certificate)}, of length {length}"
