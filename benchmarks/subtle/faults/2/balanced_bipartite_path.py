"""A 2-connected bipartite graph whose sides differ by at most one is said to have a Hamiltonian
path. The sides can be balanced overall and lopsided behind a small cut."""

import networkx as nx

from rsplay import HamiltonianPath, reduction


def undirected_bipartite(g):
    return not g.directed and nx.is_bipartite(nx.Graph(list(g.edges)))


def balanced_block(g):
    graph = nx.Graph(list(g.edges))
    if len(graph) < max(g.vertices, 3) or not nx.is_biconnected(graph):
        return False
    return abs(2 * len(nx.bipartite.sets(graph)[0]) - g.vertices) <= 1


@reduction(HamiltonianPath, HamiltonianPath, precondition=undirected_bipartite)
def wrong(p):
    return HamiltonianPath(1, []) if balanced_block(p) else p


WITNESS = {
    "vertices": 10,
    "edges": [[1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5], [1, 6], [2, 7], [6, 8], [6, 9],
        [6, 10], [7, 8], [7, 9], [7, 10]],
}  # fmt: skip
