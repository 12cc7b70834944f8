"""Claim: a vertex on k + 1 cycles with no edge in common is in every feedback set of size k.
Wrong: the cycles must share no other vertex, since one other vertex may break them all."""

import networkx as nx

from rsplay import FeedbackVertexSet, reduction


def shortest_cycle(graph, v):
    cycles = []
    for u in sorted(graph[v]):
        rest = nx.restricted_view(graph, [], [(u, v)])
        if nx.has_path(rest, u, v):
            cycles.append(nx.shortest_path(rest, u, v))
    return min(cycles, key=len, default=None)


def petals(g, v, share_vertices):
    graph, count = nx.Graph(list(g.edges)), 0
    while cycle := shortest_cycle(graph, v):
        count += 1
        graph.remove_edges_from(nx.utils.pairwise(cycle, cyclic=True))
        if not share_vertices:
            graph.remove_nodes_from(cycle[:-1])
    return count


def plucked(g, share_vertices):
    if g.directed or g.k == 0:
        return g
    for v in g.vertex_range:
        if len(g.neighbours(v)) >= 2 * g.k + 2 and petals(g, v, share_vertices) > g.k:
            return FeedbackVertexSet(g.vertices, [e for e in g.edges if v not in e], k=g.k - 1)
    return g


@reduction(FeedbackVertexSet, FeedbackVertexSet)
def wrong(g):
    return plucked(g, share_vertices=True)


@reduction(FeedbackVertexSet, FeedbackVertexSet)
def right(g):
    return plucked(g, share_vertices=False)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5], [2, 6], [5, 6]],
    "k": 1,
}
