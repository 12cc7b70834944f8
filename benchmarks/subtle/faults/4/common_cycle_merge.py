"""With four colours, two non-adjacent vertices are merged if their common neighbours hold a cycle.
Only an odd cycle uses up three colours."""

from itertools import combinations

import networkx as nx

from rsplay import Coloring, reduction


def kernel(g, needs_three):
    for u, v in combinations(g.vertex_range, 2):
        common = g.neighbours(u) & g.neighbours(v)
        inside = [e for e in g.edges if common.issuperset(e)]
        if g.k == 4 and not g.adjacent(u, v) and needs_three(g, inside):
            return Coloring(g.vertices, [[u if x == v else x for x in e] for e in g.edges], 4)
    return g


@reduction(Coloring, Coloring)
def wrong(p):
    return kernel(p, lambda g, edges: g.cycle_among(edges) is not None)


@reduction(Coloring, Coloring)
def right(p):
    return kernel(p, lambda g, edges: not nx.is_bipartite(nx.Graph(edges)))


WITNESS = {
    "vertices": 10,
    "edges": [[1, 3], [1, 4], [1, 5], [1, 6], [2, 3], [2, 4], [2, 5], [2, 6], [3, 4], [4, 5],
        [5, 6], [3, 6], [7, 8], [8, 9], [7, 9], [1, 7], [1, 8], [1, 9], [7, 10], [8, 10], [9, 10],
        [2, 10]],
    "k": 4,
}  # fmt: skip
