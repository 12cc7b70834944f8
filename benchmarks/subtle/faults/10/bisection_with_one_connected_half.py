"""Claim: in a connected graph with positive weights, some best bisection has a connected half.
Wrong: a stray piece cannot change sides without upsetting the balance, so both may be in pieces."""

import networkx as nx

from rsplay import GraphBisection, algorithm


def is_connected(g):
    """The graph is connected, and all weights are positive."""
    graph = nx.empty_graph(g.vertex_range)
    graph.add_edges_from(g.edges)
    return min(g.weights, default=0) > 0 and nx.is_connected(graph)


def cut(g, half):
    return sum(w for (u, v), w in zip(g.edges, g.weights) if (u in half) != (v in half))


def best_half(g, candidates):
    """Grows sets a vertex at a time, and returns the half with the least weight leaving it."""
    level, halves = {frozenset([v]) for v in g.vertex_range}, []
    for size in range(1, (g.vertices + 1) // 2 + 1):
        if size > 1:
            level = {half | {v} for half in level for v in candidates(half) - half}
        if size >= g.vertices // 2:
            halves += level
    return set(min(halves, key=lambda half: cut(g, half)))


@algorithm(GraphBisection, precondition=is_connected)
def wrong(g):
    return best_half(g, lambda half: set().union(*map(g.neighbours, half)))


@algorithm(GraphBisection, precondition=is_connected)
def right(g):
    return best_half(g, lambda half: set(g.vertex_range))


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [7, 8]],
    "weights": [4, 1, 1, 4, 1, 4, 4],
}
