"""A 3-connected planar graph is taken to be Hamiltonian. Tutte's theorem needs 4-connectivity."""

import networkx as nx

from rsplay import HamiltonianCycle, reduction


def planar(g):
    return nx.is_planar(nx.Graph(list(g.edges)))


def shortcut(g, needed):
    if g.vertices < 4 or any(len(g.neighbours(v)) < needed for v in g.vertex_range):
        return g
    if nx.node_connectivity(nx.Graph(list(g.edges))) >= needed:
        return HamiltonianCycle(3, [(1, 2), (2, 3), (1, 3)])
    return g


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=planar)
def wrong(p):
    return shortcut(p, 3)


@reduction(HamiltonianCycle, HamiltonianCycle, precondition=planar)
def right(p):
    return shortcut(p, 4)


WITNESS = {
    "vertices": 11,
    "edges": [[1, 4], [1, 5], [1, 8], [1, 9], [2, 4], [2, 5], [2, 6], [2, 7], [3, 6], [3, 7],
        [3, 8], [3, 9], [10, 4], [10, 6], [10, 8], [11, 5], [11, 7], [11, 9]],
}  # fmt: skip
