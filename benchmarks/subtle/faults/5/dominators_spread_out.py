"""Tightens the domination program so that a chosen vertex has at most one chosen neighbour. A
vertex between two chosen ones cannot always be moved outwards: it may have private neighbours."""

from rsplay import ILP, DominatingSet, reduction


def program(g, cuts):
    rows = [[[[u, 1] for u in (v, *g.neighbours(v))], ">=", 1] for v in g.vertex_range]
    return ILP(g.vertices, rows + cuts, costs=[1] * g.vertices, limit=g.k)


@reduction(DominatingSet, ILP)
def wrong(g):
    cuts = [
        [[[v, len(near) - 1], *([u, 1] for u in near)], "<=", len(near)]
        for v in g.vertex_range
        if len(near := g.neighbours(v)) > 1
    ]
    return program(g, cuts)


@reduction(DominatingSet, ILP)
def right(g):
    cuts = [
        [[[u, 1] for u in (v, *near)], "<=", len(near)]
        for v in g.vertex_range
        if (near := g.neighbours(v))
    ]
    return program(g, cuts)


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [2, 3], [1, 4], [1, 5], [2, 6], [2, 7], [3, 8], [3, 9]],
    "k": 3,
}
