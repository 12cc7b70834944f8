"""Claim: a 2-connected graph is Hamiltonian if no degree is below n / 3 or its clique cover number.
Wrong: Nash-Williams needs (n + 2) / 3, since two hubs can hold three cliques together."""

import networkx as nx

from rsplay import HamiltonianCycle, reduction


def settled(g, margin):
    graph = nx.empty_graph(g.vertex_range)
    graph.add_edges_from(g.edges)
    if g.vertices < 3 or not nx.is_biconnected(graph):
        return g
    least = min(degree for _, degree in graph.degree)
    # A greedy cover by cliques bounds the size of an independent set.
    cliques = len(set(nx.greedy_color(nx.complement(graph)).values()))
    if least >= cliques and 3 * least >= g.vertices + margin:
        return HamiltonianCycle(3, [[1, 2], [2, 3], [1, 3]])
    return g


@reduction(HamiltonianCycle, HamiltonianCycle)
def wrong(g):
    return settled(g, 0)


@reduction(HamiltonianCycle, HamiltonianCycle)
def right(g):
    return settled(g, 2)


WITNESS = {
    "vertices": 8,
    "edges": [[3, 4], [5, 6], [7, 8], *([hub, v] for hub in (1, 2) for v in range(3, 9))],
}
