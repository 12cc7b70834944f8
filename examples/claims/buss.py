"""Buss's kernel for vertex cover. The second size that is claimed for it is wrong."""

from rsplay import VertexCover, reduction


def shrunk(g):
    """A vertex with more than k edges is in every small cover, and any other covers k at most."""
    edges, k = g.edges, g.k
    while k and (high := [v for v in g.vertex_range if sum(v in e for e in edges) > k]):
        edges, k = [edge for edge in edges if high[0] not in edge], k - 1
    if len(edges) > k * k:
        return VertexCover(2, [(1, 2)], 0)
    number = {v: i for i, v in enumerate(sorted({v for edge in edges for v in edge}), start=1)}
    return VertexCover(len(number), [(number[u], number[v]) for u, v in edges], k)


def has_a_budget(g):
    """The bound k is positive."""
    return g.k > 0


@reduction(
    VertexCover,
    VertexCover,
    size={"edges": "k*k", "vertices": "2*k*k", "k": "k"},
    precondition=has_a_budget,
)
def buss(g):
    return shrunk(g)


@reduction(VertexCover, VertexCover, size={"vertices": "2*k"}, precondition=has_a_budget)
def linear_kernel(g):
    """Wrong: a kernel of 2k vertices needs more than these rules."""
    return shrunk(g)
