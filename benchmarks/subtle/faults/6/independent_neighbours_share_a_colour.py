"""With three colours or more, a vertex of degree k whose neighbours are independent is set aside,
as two of them could share a colour. The rest of the graph can force them all apart."""

from itertools import combinations

from rsplay import Coloring, reduction


def peeled(g, spare):
    for v in g.vertex_range:
        if g.neighbours(v) and spare(g.neighbours(v)):
            return Coloring(g.vertices, [e for e in g.edges if v not in e], g.k)
    return g


@reduction(Coloring, Coloring)
def wrong(g):
    def spare(near):
        apart = not any(g.adjacent(u, v) for u, v in combinations(near, 2))
        return len(near) < g.k or (len(near) == g.k > 2 and apart)

    return peeled(g, spare)


@reduction(Coloring, Coloring)
def right(g):
    return peeled(g, lambda near: len(near) < g.k)


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [1, 3], [2, 3], [2, 4], [3, 4], [1, 5], [3, 5], [1, 6], [2, 6], [4, 7],
        [5, 7], [6, 7]],
    "k": 3,
}  # fmt: skip
