"""A planar graph is said to take three colours if no vertex has an odd cycle among its neighbours.
That decides it only for triangulations."""

import networkx as nx

from rsplay import Coloring, reduction


def planar(g):
    return nx.is_planar(nx.Graph(list(g.edges)))


def odd_wheel(g):
    graph = nx.Graph(list(g.edges))
    return not all(nx.is_bipartite(graph.subgraph(graph[v])) for v in graph)


@reduction(Coloring, Coloring, precondition=planar)
def wrong(p):
    return Coloring(1, [], int(not odd_wheel(p))) if p.k == 3 else p


@reduction(Coloring, Coloring, precondition=planar)
def right(p):
    return Coloring(1, [], 0) if p.k == 3 and odd_wheel(p) else p


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [1, 3], [2, 3], [2, 4], [3, 4], [1, 5], [1, 6], [5, 6], [5, 7], [6, 7],
        [4, 7]],
    "k": 3,
}  # fmt: skip
