"""The shortest cycles through each arc are to be hit. A longer cycle, all of whose arcs lie on
shorter ones, may be missed."""

import networkx as nx

from rsplay import FeedbackVertexSet, HittingSet, reduction


def directed(g):
    return g.directed


def short_cycles(g):
    graph = nx.DiGraph(list(g.edges))
    closed = [(u, v) for u, v in g.edges if nx.has_path(graph, v, u)]
    return [path for u, v in closed for path in nx.all_shortest_paths(graph, v, u)]


@reduction(FeedbackVertexSet, HittingSet, precondition=directed)
def wrong(p):
    return HittingSet(p.vertices, short_cycles(p), p.k)


WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 1], [2, 5], [5, 1], [3, 5], [5, 2], [4, 5], [5, 3],
        [1, 5], [5, 4]],
    "k": 1,
    "directed": True,
}  # fmt: skip
