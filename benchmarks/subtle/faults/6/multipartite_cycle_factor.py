"""A strong multipartite tournament is taken to be Hamiltonian if disjoint cycles cover it. That is
a theorem for two parts, but with more the cycles cannot always be merged."""

from itertools import combinations

import networkx as nx

from rsplay import ILP, DirectedHamiltonianCycle, reduction


def strong_multipartite_tournament(g):
    d = nx.DiGraph(list(g.edges))
    if not d or len(d) < g.vertices or any(d.has_edge(v, u) for u, v in g.edges):
        return False
    near = {v: {*d.pred[v], *d.succ[v]} for v in d}
    parts = all(u in near[v] or near[u] == near[v] for u, v in combinations(d, 2))
    return parts and nx.is_strongly_connected(d)


@reduction(DirectedHamiltonianCycle, ILP, precondition=strong_multipartite_tournament)
def wrong(g):
    rows = [
        ([(i, 1) for i, arc in enumerate(g.edges, start=1) if arc[end] == v], "=", 1)
        for v in g.vertex_range
        for end in (0, 1)
    ]
    return ILP(len(g.edges), rows)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 4], [1, 5], [1, 6], [2, 3], [2, 4], [3, 1], [3, 4], [4, 6], [5, 2], [5, 3],
        [5, 6], [6, 2]],
}  # fmt: skip
