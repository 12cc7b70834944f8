"""Answers yes if deleting any s vertices leaves at most s components. Such toughness is necessary
for a Hamiltonian cycle, but not sufficient."""

from itertools import combinations

import networkx as nx

from rsplay import HamiltonianCycle, reduction


def graph(g):
    h = nx.Graph(list(g.edges))
    h.add_nodes_from(g.vertex_range)
    return h


def tough(g):
    h = graph(g)
    return g.vertices > 2 and all(
        nx.number_connected_components(h.subgraph(set(h) - set(cut))) <= max(size, 1)
        for size in range((g.vertices + 1) // 2)
        for cut in combinations(h, size)
    )


def small(g):
    """Few enough vertices to list their subsets."""
    return g.vertices <= 9


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=small)
def wrong(g):
    return HamiltonianCycle(3, [(1, 2), (2, 3), (1, 3)]) if tough(g) else g


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=small)
def right(g):
    return g if tough(g) else HamiltonianCycle(3, [(1, 2), (2, 3)])


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [2, 3], [1, 3], [1, 4], [2, 5], [3, 6], [4, 7], [5, 7], [6, 7]],
}
