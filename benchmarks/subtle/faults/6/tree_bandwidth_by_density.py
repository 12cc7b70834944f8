"""The bandwidth of a tree is read off its densest ball, as is right for caterpillars. In other
trees the branches can obstruct each other although no ball is too full."""

from itertools import combinations

import networkx as nx

from rsplay import GraphProblem, Sat, VectorOf, reduction


class Bandwidth(GraphProblem):
    """Can the vertices be put in a row so that no edge is longer than k?"""

    k: int
    certificate = VectorOf("vertices", lambda p, v: range(p.vertices))

    def faults(self, place):
        for u, v in combinations(self.vertex_range, 2):
            if place[u] == place[v]:
                yield self.fault("{vertices} share a place", vertices=[u, v])
            if self.adjacent(u, v) and abs(place[u] - place[v]) > self.k:
                yield self.fault("{vertices} are too far apart", vertices=[u, v])


def is_a_tree(g):
    return len(g.edges) == g.vertices - 1 and nx.is_connected(
        nx.Graph({v: list(g.neighbours(v)) for v in g.vertex_range})
    )


@reduction(Bandwidth, Sat, precondition=is_a_tree)
def wrong(g):
    for centre in [*((v,) for v in g.vertex_range), *g.edges]:
        ball = set(centre)
        for radius in range(g.vertices):
            if len(ball) - 1 > g.k * (2 * radius + len(centre) - 1):
                return Sat(1, [[1], [-1]])
            ball |= {w for v in ball for w in g.neighbours(v)}
    return Sat(1, [[1]])


WITNESS = {
    "vertices": 12,
    "edges": [[2, 1], [2, 3], [1, 6], [1, 9], [3, 4], [3, 5], [6, 7], [7, 8], [9, 10], [9, 11],
        [9, 12]],
    "k": 2,
}  # fmt: skip
