"""Claim: a one-way arc may be kept if more arc-disjoint paths run along with it than against it.
Wrong: the paths along it may be cut anyway, for the sake of other cycles."""

import networkx as nx

from rsplay import ILP, FeedbackArcSet, reduction


def safest_arc(g, most_against):
    """The one-way arc on a cycle with the largest majority of paths, if any has a majority."""
    graph, majority = nx.DiGraph(list(g.edges)), {}
    for u, v in g.edges:
        if not graph.has_edge(v, u) and min(graph.out_degree[u], graph.in_degree[v]) > 1:
            against = nx.edge_connectivity(graph, v, u)
            if 1 <= against <= most_against:
                majority[u, v] = nx.edge_connectivity(graph, u, v) - against
    return max((arc for arc in majority if majority[arc] > 0), key=majority.get, default=None)


def program(g, most_against):
    """Variable v is the rank of v, and each arc has a bit that removes it."""
    n, kept = g.vertices, safest_arc(g, most_against)
    bit = {arc: i for i, arc in enumerate(g.edges, start=n + 1)}
    rows = [([(v, 1), (u, -1), (i, n)], ">=", 1) for (u, v), i in bit.items()]
    if bit:
        rows.append(([(i, 1) for i in bit.values()], "<=", g.k))
    upper = [n - 1] * n + [int(arc != kept) for arc in bit]
    return ILP(len(upper), rows, upper=upper)


@reduction(FeedbackArcSet, ILP)
def wrong(g):
    return program(g, most_against=g.vertices)


@reduction(FeedbackArcSet, ILP)
def right(g):
    return program(g, most_against=1)


WITNESS = {
    "vertices": 6,
    "edges": [
        *([1, 2], [1, 3], [3, 1], [3, 2], [1, 4], [4, 1], [4, 2]),
        *([2, 5], [5, 1], [2, 6], [6, 1]),
    ],
    "k": 3,
}
