"""For each vertex, deletes a largest independent set through it and asks whether the rest is
bipartite. No class of a 3-colouring need be such a set."""

import networkx as nx

from rsplay import Coloring, IndependentSet, turing_reduction


def graph(g):
    h = nx.Graph(list(g.edges))
    h.add_nodes_from(g.vertex_range)
    return h


def three_colours(g):
    """The question is about three colours."""
    return g.k == 3


@turing_reduction(Coloring, IndependentSet, calls="vertices", precondition=three_colours)
def wrong(g, ask):
    h = graph(g)
    for v in g.vertex_range:
        far = [u for u in g.vertex_range if u == v or not g.adjacent(u, v)]
        place = {u: i for i, u in enumerate(far, 1)}
        edges = [(place[a], place[b]) for a, b in g.edges if a in place and b in place]
        first = {far[i - 1] for i in ask.certificate(IndependentSet(len(far), edges))}
        if nx.is_bipartite(h.subgraph(set(h) - first)):
            return True
    return g.vertices == 0


WITNESS = {
    "vertices": 12,
    "edges": [[1, 2], [2, 3], [1, 3], [1, 4], [2, 4], [2, 5], [3, 5], [1, 6], [3, 6], [7, 8],
        [8, 9], [7, 9], [7, 10], [8, 10], [8, 11], [9, 11], [7, 12], [9, 12]],
    "k": 3,
}  # fmt: skip
