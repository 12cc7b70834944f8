"""Deletes a cut of at most k disjoint edges, since the colours on one side can be permuted to suit
the other. That is only sure to work for fewer than k edges."""

from itertools import combinations

from rsplay import Coloring, reduction


def small(g):
    """At least three colours, and few enough vertices to list their subsets."""
    return g.k >= 3 and g.vertices <= 11


def split(g, most):
    for size in range(1, g.vertices // 2 + 1):
        for side in combinations(g.vertex_range, size):
            cut = [(u, v) for u, v in g.edges if (u in side) != (v in side)]
            if 0 < len(cut) <= most and len({v for e in cut for v in e}) == 2 * len(cut):
                return Coloring(g.vertices, [e for e in g.edges if tuple(e) not in cut], g.k)
    return g


@reduction(Coloring, Coloring, precondition=small)
def wrong(g):
    return split(g, g.k)


@reduction(Coloring, Coloring, precondition=small)
def right(g):
    return split(g, g.k - 1)


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5], [6, 7], [7, 8], [6, 8],
        [3, 6], [4, 7], [5, 8]],
    "k": 3,
}  # fmt: skip
