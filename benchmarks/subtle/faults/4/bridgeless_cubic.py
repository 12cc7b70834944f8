"""A cubic graph is said to be Hamiltonian exactly if it is 2-connected. That is only necessary."""

import networkx as nx

from rsplay import HamiltonianCycle, Sat, reduction


def cubic(g):
    return g.vertices > 0 and all(len(g.neighbours(v)) == 3 for v in g.vertex_range)


@reduction(HamiltonianCycle, Sat, precondition=cubic)
def wrong(p):
    return Sat(0, [] if nx.is_biconnected(nx.Graph(list(p.edges))) else [[]])


WITNESS = {
    "vertices": 10,
    "edges": [[1, 2], [1, 5], [1, 6], [2, 3], [2, 7], [3, 4], [3, 8], [4, 5], [4, 9], [5, 10],
        [6, 8], [6, 9], [7, 9], [7, 10], [8, 10]],
}  # fmt: skip
