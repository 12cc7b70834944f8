"""Of a triangle with a corner of degree 2, the corner of greatest degree is taken. One of the other
two is needed, but the degree does not say which."""

from rsplay import FeedbackVertexSet, reduction


def undirected(g):
    return not g.directed


def kernel(g, beats):
    for v in g.vertex_range:
        if g.k and len(g.neighbours(v)) == 2:
            low, high = sorted(g.neighbours(v), key=lambda u: (len(g.neighbours(u)), u))
            if g.adjacent(low, high) and beats(len(g.neighbours(high)), len(g.neighbours(low))):
                return FeedbackVertexSet(g.vertices, [e for e in g.edges if high not in e], g.k - 1)
    return g


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=undirected)
def wrong(p):
    return kernel(p, lambda high, low: high > low)


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=undirected)
def right(p):
    return kernel(p, lambda high, low: low <= 3)


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 3], [2, 3], [2, 4], [2, 5], [4, 5], [3, 6], [3, 7], [3, 8]],
    "k": 1,
}
