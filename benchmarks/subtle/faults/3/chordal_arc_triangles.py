"""In an oriented chordal graph every cycle shortens to a triangle, so arcs that meet all triangles
are sought. That works for vertices, but a deleted chord leaves the longer cycle intact."""

import networkx as nx

from rsplay import FeedbackArcSet, HittingSet, reduction


def oriented_chordal(g):
    oriented = not any(g.adjacent(v, u) for u, v in g.edges)
    return oriented and nx.is_chordal(nx.Graph(list(g.edges)))


def triangles(g):
    number = {arc: i for i, arc in enumerate(g.edges, 1)}
    return [
        [number[u, v], number[v, w], number[w, u]]
        for u, v in g.edges
        for w in g.neighbours(v)
        if u < min(v, w) and g.adjacent(w, u)
    ]


@reduction(FeedbackArcSet, HittingSet, precondition=oriented_chordal)
def wrong(p):
    return HittingSet(len(p.edges), triangles(p), p.k)


WITNESS = {"vertices": 5, "edges": [[1, 3], [3, 4], [4, 1], [3, 5], [5, 1], [1, 2], [2, 3]], "k": 1}
