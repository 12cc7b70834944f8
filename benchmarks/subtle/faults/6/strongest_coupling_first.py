"""A cut is built by settling the edge of greatest absolute weight and contracting it, and then by
moving single vertices; this is claimed exact on planar graphs. Lighter edges can outvote it."""

import networkx as nx

from rsplay import MaxCut, algorithm


def planar(g):
    return nx.is_planar(nx.Graph(list(g.edges)))


@algorithm(MaxCut, precondition=planar)
def wrong(g):
    edges = list(zip(g.edges, g.weights, strict=True))
    group, spin = {v: v for v in g.vertex_range}, dict.fromkeys(g.vertex_range, 1)
    while True:
        between = {}
        for (u, v), weight in edges:
            if group[u] != group[v]:
                pair = tuple(sorted((group[u], group[v])))
                between[pair] = between.get(pair, 0) + weight * spin[u] * spin[v]
        if not between:
            break
        a, b = max(between, key=lambda pair: abs(between[pair]))
        for v in g.vertex_range:
            if group[v] == b:
                group[v], spin[v] = a, -spin[v] if between[a, b] > 0 else spin[v]

    def gain(x):
        return sum(weight * spin[u] * spin[v] for (u, v), weight in edges if x in (u, v))

    while better := [v for v in g.vertex_range if gain(v) > 0]:
        spin[max(better, key=gain)] *= -1
    return [v for v in g.vertex_range if spin[v] > 0]


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 4], [1, 5], [1, 6], [2, 4], [3, 4], [3, 5], [3, 6], [4, 5], [4, 6]],
    "weights": [8, 9, 8, 2, 9, 9, 6, 4, 7, 6],
}
