"""Two twins of degree 3 are removed and their neighbours taken, if those have further edges. It is
safe only if one of those edges joins two of the neighbours."""

from itertools import combinations

from rsplay import VertexCover, reduction


def kernel(g, worth_taking):
    for u, v in combinations(g.vertex_range, 2):
        near = g.neighbours(u)
        if len(near) == 3 and near == g.neighbours(v) and g.k >= 3 and worth_taking(g, near):
            return VertexCover(g.vertices, [e for e in g.edges if near.isdisjoint(e)], g.k - 3)
    return g


@reduction(VertexCover, VertexCover)
def wrong(p):
    return kernel(p, lambda g, near: all(len(g.neighbours(x)) > 2 for x in near))


@reduction(VertexCover, VertexCover)
def right(p):
    return kernel(p, lambda g, near: any(g.neighbours(x) & near for x in near))


WITNESS = {
    "vertices": 7,
    "edges": [[1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5], [6, 3], [6, 4], [6, 5], [6, 7]],
    "k": 3,
}
