"""Tightens the integer program for domination so that a chosen vertex has at most one chosen
neighbour. A vertex between two chosen ones can still be needed for neighbours of its own."""

from rsplay import ILP, DominatingSet, reduction


def program(g, tighten):
    n = g.vertices
    rows = [([(v, 1) for v in g.vertex_range], "<=", g.k)]
    for v in g.vertex_range:
        near = g.neighbours(v)
        rows.append(([(u, 1) for u in sorted({v, *near})], ">=", 1))
        if tighten and len(near) > 1:
            row = [(u, len(near) - 1 if u == v else 1) for u in sorted({v, *near})]
            rows.append((row, "<=", len(near)))
    return ILP(n, rows, lower=[0] * n, upper=[1] * n)


@reduction(DominatingSet, ILP)
def wrong(g):
    return program(g, True)


@reduction(DominatingSet, ILP)
def right(g):
    return program(g, False)


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [2, 3], [1, 4], [1, 5], [2, 6], [2, 7], [3, 8], [3, 9]],
    "k": 3,
}
