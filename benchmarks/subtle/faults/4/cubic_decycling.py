"""Counting edges shows that a connected cubic graph needs (n + 2) / 4 vertices to break its cycles.
The bound is taken to be attained, and is not always."""

from rsplay import FeedbackVertexSet, reduction


def connected_cubic(g):
    cubic = not g.directed and all(len(g.neighbours(v)) == 3 for v in g.vertex_range)
    return cubic and len(g.components(g.edges)) == 1


NO = FeedbackVertexSet(3, [(1, 2), (2, 3), (1, 3)], 0)


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=connected_cubic)
def wrong(p):
    return NO if 4 * p.k < p.vertices + 2 else FeedbackVertexSet(0, [], 0)


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=connected_cubic)
def right(p):
    return NO if 4 * p.k < p.vertices + 2 else p


WITNESS = {
    "vertices": 10,
    "edges": [[1, 3], [1, 4], [2, 3], [2, 4], [3, 4], [1, 5], [2, 5], [6, 8], [6, 9], [7, 8],
        [7, 9], [8, 9], [6, 10], [7, 10], [5, 10]],
    "k": 3,
}  # fmt: skip
