"""Three colours are said to do for every triangle-free graph. Groetzsch's theorem also needs the
graph to be planar."""

import networkx as nx

from rsplay import Coloring, reduction


def triangle_free(g):
    return not any(g.neighbours(u) & g.neighbours(v) for u, v in g.edges)


@reduction(Coloring, Coloring, precondition=triangle_free)
def wrong(p):
    return Coloring(0, [], 0) if p.k >= 3 else p


@reduction(Coloring, Coloring, precondition=triangle_free)
def right(p):
    return Coloring(0, [], 0) if p.k >= 3 and nx.is_planar(nx.Graph(list(p.edges))) else p


WITNESS = {
    "vertices": 11,
    "edges": [[1, 2], [1, 4], [1, 7], [1, 9], [2, 3], [2, 6], [2, 8], [3, 5], [3, 7], [3, 10],
        [4, 5], [4, 6], [4, 10], [5, 8], [5, 9], [6, 11], [7, 11], [8, 11], [9, 11], [10, 11]],
    "k": 3,
}  # fmt: skip
