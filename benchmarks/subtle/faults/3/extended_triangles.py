"""Each triangle's row is strengthened with the vertices that are next to all three corners. Those
need not be next to each other."""

from rsplay import ILP, IndependentSet, reduction


def program(g, most_added):
    cliques = [list(edge) for edge in g.edges]
    for u, v in g.edges:
        common = g.neighbours(u) & g.neighbours(v)
        cliques += [[u, v, w, *sorted(common & g.neighbours(w))[:most_added]] for w in common]
    rows = [([(v, 1) for v in clique], "<=", 1) for clique in cliques]
    return ILP(g.vertices, rows, costs=[1] * g.vertices, maximize=True, limit=g.k)


@reduction(IndependentSet, ILP)
def wrong(p):
    return program(p, None)


@reduction(IndependentSet, ILP)
def right(p):
    return program(p, 1)


WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [1, 3], [2, 3], [1, 4], [2, 4], [3, 4], [1, 5], [2, 5], [3, 5]],
    "k": 2,
}
