"""Richardson's theorem gives a kernel to a digraph without odd directed cycles. Here only directed
triangles and chordless odd cycles of the underlying graph are ruled out, which is not enough."""

import networkx as nx

from rsplay import GraphProblem, Sat, SubsetOf, reduction


class DigraphKernel(GraphProblem):
    """Is there an independent set into which every other vertex has an arc?"""

    directed = True
    certificate = SubsetOf("vertices")

    def faults(self, chosen):
        for u, v in self.edges:
            if u in chosen and v in chosen:
                yield self.fault("{vertices} are adjacent", vertices=[u, v])
        for u in self.vertex_range:
            if u not in chosen and not any(v in chosen for t, v in self.edges if t == u):
                yield self.fault("{vertices} has no arc into the set", vertices=[u])


@reduction(DigraphKernel, Sat)
def right(g):
    absorbed = [[u, *(v for t, v in g.edges if t == u)] for u in g.vertex_range]
    return Sat(g.vertices, [[-u, -v] for u, v in g.edges] + absorbed)


@reduction(DigraphKernel, Sat)
def wrong(g):
    arcs = set(g.edges)
    if any((v, w) in arcs and (w, u) in arcs for u, v in arcs for w in g.vertex_range):
        return right(g)
    if any(len(c) > 3 and len(c) % 2 for c in nx.chordless_cycles(nx.Graph(list(g.edges)))):
        return right(g)
    return Sat(1, [[1]])


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [1, 3], [2, 3], [2, 4], [3, 4], [3, 5], [4, 5], [4, 6], [5, 6], [5, 7],
        [6, 7], [6, 1], [7, 1], [7, 2]],
}  # fmt: skip
