"""A claw-free graph is said to be Hamiltonian exactly if it is 2-connected. The theorem also
forbids an induced net."""

from itertools import combinations

import networkx as nx

from rsplay import HamiltonianCycle, Sat, reduction


def claw_free(g):
    return all(
        g.adjacent(a, b) or g.adjacent(a, c) or g.adjacent(b, c)
        for v in g.vertex_range
        for a, b, c in combinations(g.neighbours(v), 3)
    )


def two_connected(g):
    graph = nx.Graph(list(g.edges))
    return len(graph) == g.vertices >= 3 and nx.is_biconnected(graph)


@reduction(HamiltonianCycle, Sat, precondition=claw_free)
def wrong(p):
    return Sat(0, [] if two_connected(p) else [[]])


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [1, 3], [2, 3], [4, 5], [4, 6], [5, 6], [1, 7], [4, 7], [2, 8], [5, 8],
        [3, 9], [6, 9]],
}  # fmt: skip
