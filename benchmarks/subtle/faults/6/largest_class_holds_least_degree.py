"""The colouring model orders the classes by size, and also gives the first colour to a vertex of
least degree. Either breaks the symmetry safely, but that vertex may fit in no largest class."""

from rsplay import ILP, Coloring, reduction


def model(g, pin):
    k = min(g.k, g.vertices)

    def x(v, c):
        return (v - 1) * k + c + 1

    rows = [([(x(v, c), 1) for c in range(k)], "=", 1) for v in g.vertex_range]
    rows += [([(x(u, c), 1), (x(v, c), 1)], "<=", 1) for u, v in g.edges for c in range(k)]
    for c in range(k - 1):
        terms = [t for v in g.vertex_range for t in ((x(v, c), 1), (x(v, c + 1), -1))]
        rows.append((terms, ">=", 0))
    if pin and k:
        rows.append(([(x(min(g.vertex_range, key=lambda v: len(g.neighbours(v))), 0), 1)], "=", 1))
    return ILP(g.vertices * k, rows)


@reduction(Coloring, ILP)
def wrong(g):
    return model(g, pin=True)


@reduction(Coloring, ILP)
def right(g):
    return model(g, pin=False)


WITNESS = {
    "vertices": 7,
    "edges": [[1, 3], [1, 4], [1, 5], [1, 6], [2, 3], [2, 4], [2, 5], [2, 6], [3, 7]],
    "k": 2,
}
