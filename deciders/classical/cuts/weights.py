"""A weighted graph, as Python and as kernels read it, and what is asked about its cuts."""

from collections.abc import Callable, Iterable, Mapping
from itertools import accumulate
from math import gcd

from deciders.incumbent import Incumbent, View
from deciders.runtime.kernels.kernel import Ints, Kernel

Weights = list[dict[int, int]]  # for each vertex, from 0, those of its edges by their other end


class CutView(View):
    """A search for heavy cuts, where a cut is worth weight · `factor / divisor` + `offset`.

    It sees only the vertices that have an edge, and weights without a common divisor. It offers a
    cut as the side of each vertex, 0 or 1.
    """

    def __init__(
        self,
        best: Incumbent,
        edges: Mapping[tuple[int, int], int],
        certificate: Callable[[set[int]], object],  # from the vertices of one side
        factor: int = 1,
        divisor: int = 1,
        offset: int = 0,
    ):
        edges = {edge: weight for edge, weight in edges.items() if weight}
        self.edge_count, common = len(edges), gcd(*edges.values()) or 1
        vertices = sorted({v for edge in edges for v in edge})
        place = {v: i for i, v in enumerate(vertices)}
        self.weights: Weights = [{} for _ in place]
        for (u, v), weight in edges.items():
            i, j = place[u], place[v]
            self.weights[i][j] = self.weights[j][i] = weight // common

        def certificate_of(sides: Iterable[int]) -> object:
            best.deadline.tick(len(edges))
            return certificate({v for v, is_in in zip(vertices, sides, strict=True) if is_in})

        super().__init__(best, certificate_of, factor * common, offset, divisor)


class Edges(Kernel):
    """The edges of vertex v have the places from first[v] up to first[v + 1]."""

    vertices: int
    first: Ints
    ends: Ints
    weights: Ints

    def __init__(self, weights: Weights):
        self.vertices, self.first = len(weights), [0, *accumulate(map(len, weights))]
        self.ends = [v for others in weights for v in others]
        self.weights = [w for others in weights for w in others.values()]
        self.total = sum(map(abs, self.weights)) // 2
        super().__init__(magnitude=self.total)
