"""Claim: the model for the least sum of colours needs no more colours than the degeneracy plus 1.
Wrong: that many colour the graph, but a dear extra colour can free colour 1 for many vertices."""

import networkx as nx

from rsplay import ILP, GraphProblem, Minimize, VectorOf, reduction


class ColourSum(GraphProblem):
    """Is there a proper colouring with the colours 1 to 12 whose sum is at most k?"""

    certificate = VectorOf("vertices", range(1, 13))
    objective = Minimize(lambda p, colour: colour.total([1] * p.vertices), bound="k", noun="sum")

    def faults(self, colour):
        for u, v in self.edges:
            if colour[u] == colour[v]:
                yield self.fault("{vertices} have the same colour", vertices=[u, v])


def program(g, palette):
    colours = range(1, min(palette, 12) + 1)
    pairs = [(v, c) for v in g.vertex_range for c in colours]
    x = {pair: i for i, pair in enumerate(pairs, 1)}
    rows = [([(x[v, c], 1) for c in colours], "=", 1) for v in g.vertex_range]
    rows += [([(x[u, c], 1), (x[v, c], 1)], "<=", 1) for u, v in g.edges for c in colours]
    return ILP(len(x), rows, upper=[1] * len(x), costs=[c for _, c in pairs], limit=g.k)


@reduction(ColourSum, ILP)
def wrong(g):
    return program(g, 1 + max(nx.core_number(nx.Graph(list(g.edges))).values(), default=0))


@reduction(ColourSum, ILP)
def right(g):
    return program(g, 1 + max((len(g.neighbours(v)) for v in g.vertex_range), default=0))


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 6], [2, 7], [2, 8]],
    "k": 11,
}
