"""The pentagon is taken as the worst triangle-free subcubic graph, so two fifths of the vertices
are independent. The true ratio is 5/14."""

from rsplay import IndependentSet, reduction


def subcubic_and_triangle_free(g):
    subcubic = all(len(g.neighbours(v)) <= 3 for v in g.vertex_range)
    return subcubic and not any(g.neighbours(u) & g.neighbours(v) for u, v in g.edges)


@reduction(IndependentSet, IndependentSet, precondition=subcubic_and_triangle_free)
def wrong(p):
    return IndependentSet(0, [], 0) if p.k <= (2 * p.vertices + 4) // 5 else p


@reduction(IndependentSet, IndependentSet, precondition=subcubic_and_triangle_free)
def right(p):
    return IndependentSet(0, [], 0) if p.k <= (5 * p.vertices + 13) // 14 else p


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 5], [1, 8], [2, 3], [2, 6], [3, 4], [3, 7], [4, 5], [4, 8], [5, 6],
        [6, 7], [7, 8]],
    "k": 4,
}  # fmt: skip
