"""Claim: an oriented graph is Hamiltonian if it is 2-strong and no three vertices are independent.
Wrong: the theorem of Chvatal and Erdos is undirected, and arcs need a higher connectivity."""

from itertools import combinations

import networkx as nx

from rsplay import DirectedHamiltonianCycle, reduction


def settle(g, independent):
    """Answers yes for a 2-strong oriented graph with no independent set of this size."""
    graph = nx.empty_graph(g.vertex_range, nx.DiGraph)
    graph.add_edges_from(g.edges)
    if g.vertices < 3 or any(graph.has_edge(v, u) for u, v in g.edges):
        return g
    for group in combinations(graph, independent):
        if not any(graph.has_edge(u, v) for u in group for v in group):
            return g
    if all(nx.is_strongly_connected(graph.subgraph(set(graph) - {v})) for v in graph):
        return DirectedHamiltonianCycle(3, [(1, 2), (2, 3), (3, 1)])
    return g


@reduction(DirectedHamiltonianCycle, DirectedHamiltonianCycle)
def wrong(g):
    return settle(g, independent=3)


@reduction(DirectedHamiltonianCycle, DirectedHamiltonianCycle)
def right(g):
    return settle(g, independent=2)


WITNESS = {
    "vertices": 7,
    "edges": [
        [1, 3],
        [1, 4],
        [1, 6],
        [2, 1],
        [2, 3],
        [2, 5],
        [3, 6],
        [3, 7],
        [4, 2],
        [4, 5],
        [5, 1],
        [5, 6],
        [6, 4],
        [6, 7],
        [7, 1],
        [7, 2],
    ],
}
