"""Grötzsch's theorem, without asking that the graph be planar."""

from rsplay import Coloring, reduction


@reduction(Coloring, Coloring)
def wrong(g: Coloring) -> Coloring:
    has_triangle = any(g.neighbours(u) & g.neighbours(v) for u, v in g.edges)
    return Coloring(0, [], 0) if g.k == 3 and not has_triangle else g


WITNESS = {
    "vertices": 11,
    "edges": [[1, 2], [1, 4], [1, 7], [1, 9], [2, 3], [2, 6], [2, 8], [3, 5], [3, 7], [3, 10],
        [4, 5], [4, 6], [4, 10], [5, 8], [5, 9], [6, 11], [7, 11], [8, 11], [9, 11], [10, 11]],
    "k": 3,
}  # fmt: skip
