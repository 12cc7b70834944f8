"""Claim: under Chvatal's degree condition, a missing leg need cost only more than two real legs.
Wrong: one rotation removes it under Ore's condition, but here several may be needed."""

from rsplay import TSP, SparseTSP, reduction, unchanged


def has_chvatal_degrees(g):
    """The degrees meet Chvatal's condition, so there is a round trip."""
    n, degrees = g.vertices, sorted(len(g.neighbours(v)) for v in g.vertex_range)
    return n > 2 and all(
        degrees[i - 1] > i or degrees[n - i - 1] >= n - i for i in range(1, (n + 1) // 2)
    )


def completed(g, legs):
    missing, cities = legs * max(g.weights) + 1, g.vertex_range
    return TSP(
        [[0 if u == v else g.arcs.get((u, v), missing) for v in cities] for u in cities], None
    )


@reduction(SparseTSP, TSP, optimum=True, keeps_answer=False, precondition=has_chvatal_degrees)
def wrong(g):
    return completed(g, 2)


@reduction(SparseTSP, TSP, optimum=True, keeps_answer=False, precondition=has_chvatal_degrees)
def right(g):
    return completed(g, g.vertices)


wrong.back(unchanged)
right.back(unchanged)

WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [1, 3], [2, 3], [2, 4], [3, 4], [3, 5], [4, 5]],
    "weights": [1, 9, 1, 9, 1, 9, 1],
}
