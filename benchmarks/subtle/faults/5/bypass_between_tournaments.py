"""Bypasses a vertex in a directed feedback set problem if its predecessors are pairwise joined, and
so are its successors. The rule needs arcs both ways, or two predecessors may both survive."""

from itertools import combinations

from rsplay import FeedbackVertexSet, reduction


def directed(g):
    return g.directed


def bypassed(g, joined):
    arcs = set(g.edges)
    for v in g.vertex_range:
        before = {a for a, b in arcs if b == v}
        after = {b for a, b in arcs if a == v}
        pairs = [*combinations(before, 2), *combinations(after, 2)]
        if before and after and before.isdisjoint(after):
            if all(joined([(a, b) in arcs, (b, a) in arcs]) for a, b in pairs):
                arcs = {e for e in arcs if v not in e} | {(a, b) for a in before for b in after}
    return FeedbackVertexSet(g.vertices, sorted(arcs), g.k, directed=True)


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=directed)
def wrong(g):
    return bypassed(g, any)


@reduction(FeedbackVertexSet, FeedbackVertexSet, precondition=directed)
def right(g):
    return bypassed(g, all)


WITNESS = {
    "vertices": 5,
    "edges": [[2, 1], [3, 1], [1, 4], [1, 5], [4, 2], [5, 3], [2, 3], [4, 5]],
    "k": 1,
    "directed": True,
}
