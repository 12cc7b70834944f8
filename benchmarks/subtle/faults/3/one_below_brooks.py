"""With greatest degree D of 5 or more and no clique of D vertices, D - 1 colours are said to do.
That strengthening of Brooks's theorem fails for small D."""

from itertools import combinations

from rsplay import Coloring, reduction


def shortcut(g, saved):
    top = max((len(g.neighbours(v)) for v in g.vertex_range), default=0)
    if top < 5 or g.k < top - saved:
        return g
    for v in g.vertex_range:
        for rest in combinations(g.neighbours(v), top - 1):
            if all(g.adjacent(a, b) for a, b in combinations(rest, 2)):
                return g
    return Coloring(0, [], 0)


@reduction(Coloring, Coloring)
def wrong(p):
    return shortcut(p, 1)


@reduction(Coloring, Coloring)
def right(p):
    return shortcut(p, 0)


WITNESS = {
    "vertices": 10,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 9], [1, 10], [2, 3], [2, 4], [2, 9], [2, 10], [3, 4],
        [3, 5], [3, 6], [4, 5], [4, 6], [5, 6], [5, 7], [5, 8], [6, 7], [6, 8], [7, 8], [7, 9],
        [7, 10], [8, 9], [8, 10], [9, 10]],
    "k": 4,
}  # fmt: skip
