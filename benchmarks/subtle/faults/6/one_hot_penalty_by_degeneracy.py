"""The penalty for a vertex without a colour is just above a third of the degeneracy, as greedy
colouring suggests. But the vertex left out need not be the last in that order."""

from itertools import combinations

import networkx as nx

from rsplay import QUBO, GraphProblem, Minimize, VectorOf, reduction


class FewestClashes(GraphProblem):
    """Can three colours be given so that at most k edges have equal ends?"""

    certificate = VectorOf("vertices", range(3))
    objective = Minimize(
        lambda p, colour: sum(colour[u] == colour[v] for u, v in p.edges),
        bound="k",
        span=lambda p: (0, len(p.edges)),
    )

    def faults(self, colour):
        yield from ()


def model(g, degree):
    penalty = degree // 3 + 1
    terms = [(3 * u - c, 3 * v - c, 1) for u, v in g.edges for c in range(3)]
    for v in g.vertex_range:
        bits = range(3 * v - 2, 3 * v + 1)
        terms += [(i, i, -penalty) for i in bits]
        terms += [(i, j, 2 * penalty) for i, j in combinations(bits, 2)]
    return QUBO(3 * g.vertices, terms, None if g.k is None else g.k - penalty * g.vertices)


@reduction(FewestClashes, QUBO)
def wrong(g):
    return model(g, max(nx.core_number(nx.Graph(list(g.edges))).values(), default=0))


@reduction(FewestClashes, QUBO)
def right(g):
    return model(g, max((len(g.neighbours(v)) for v in g.vertex_range), default=0))


WITNESS = {
    "vertices": 10,
    "edges": [[1, 10], [2, 10], [3, 10], [4, 10], [5, 10], [6, 10], [7, 10], [8, 10], [9, 10],
        [1, 2], [4, 5], [7, 8], [1, 3], [4, 6], [7, 9], [2, 3], [5, 6], [8, 9]],
    "k": 2,
}  # fmt: skip
