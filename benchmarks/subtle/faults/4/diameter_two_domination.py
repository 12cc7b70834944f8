"""In a graph of diameter 2, two vertices are said to dominate. What is true is that the neighbours
of any vertex do."""

from itertools import combinations

from rsplay import DominatingSet, reduction


def shortcut(g, enough):
    closed = [g.neighbours(v) | {v} for v in g.vertex_range]
    if closed and all(a & b for a, b in combinations(closed, 2)) and g.k >= enough(closed):
        return DominatingSet(0, [], 0)
    return g


@reduction(DominatingSet, DominatingSet)
def wrong(p):
    return shortcut(p, lambda closed: 2)


@reduction(DominatingSet, DominatingSet)
def right(p):
    return shortcut(p, lambda closed: max(1, min(map(len, closed)) - 1))


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 5], [1, 8], [2, 3], [2, 6], [3, 4], [3, 7], [4, 5], [4, 8], [5, 6],
        [6, 7], [7, 8]],
    "k": 2,
}  # fmt: skip
