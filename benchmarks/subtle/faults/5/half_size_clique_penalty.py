"""Holds a clique QUBO to k vertices with a penalty just above k/2, the edges per vertex of a
clique. One vertex more brings nearly k edges, not half of them."""

from itertools import combinations

from rsplay import QUBO, Clique, reduction


def model(g, penalty):
    terms = [[v, v, penalty * (1 - 2 * g.k)] for v in g.vertex_range]
    terms += [[u, v, 2 * penalty - g.adjacent(u, v)] for u, v in combinations(g.vertex_range, 2)]
    return QUBO(g.vertices, terms, -g.k * (g.k - 1) // 2 - penalty * g.k * g.k)


@reduction(Clique, QUBO)
def wrong(g):
    return model(g, g.k // 2 + 1)


@reduction(Clique, QUBO)
def right(g):
    return model(g, g.k + 1)


WITNESS = {
    "vertices": 6,
    "edges": [[u, v] for u, v in combinations(range(1, 7), 2) if (u, v) not in [(1, 2), (3, 4)]],
    "k": 5,
}
