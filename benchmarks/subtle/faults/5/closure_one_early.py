"""Joins two vertices of a 3-connected graph once their degrees sum to n - 1. Bondy and Chvatal
need the sum n, and high connectivity does not make up for the missing one."""

from itertools import combinations

import networkx as nx

from rsplay import HamiltonianCycle, reduction


def three_connected(g):
    graph = nx.Graph(list(g.edges))
    return len(graph) == g.vertices > 3 and all(
        nx.is_connected(graph.subgraph(set(graph) - {u, v}))
        for u, v in combinations(g.vertex_range, 2)
    )


def closure(g, enough):
    graph = nx.Graph(list(g.edges))
    while new := [e for e in nx.non_edges(graph) if sum(d for _, d in graph.degree(e)) >= enough]:
        graph.add_edges_from(new)
    return HamiltonianCycle(g.vertices, list(graph.edges))


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=three_connected)
def wrong(g):
    return closure(g, g.vertices - 1)


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=three_connected)
def right(g):
    return closure(g, g.vertices)


WITNESS = {"vertices": 7, "edges": [[u, v] for u in (1, 2, 3) for v in (4, 5, 6, 7)]}
