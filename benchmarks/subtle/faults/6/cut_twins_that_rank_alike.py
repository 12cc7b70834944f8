"""Two vertices with the same neighbours, which their positive weights rank in the same strict
order, are merged for a maximum cut. That is safe for proportional weights, but not for a rank."""

from itertools import combinations

from rsplay import MaxCut, reduction


def merged(g, alike):
    at = {v: {} for v in g.vertex_range}
    for (u, v), weight in zip(g.edges, g.weights, strict=True):
        at[u][v] = at[v][u] = weight
    for u, v in combinations(g.vertex_range, 2):
        a, b = at[u], at[v]
        if a and a.keys() == b.keys() and min(*a.values(), *b.values()) > 0 and alike(a, b):
            edges = [e for e in g.edges if v not in e]
            weights = [at[x][y] + (b[x + y - u] if u in (x, y) else 0) for x, y in edges]
            return MaxCut(g.vertices, edges, weights, g.k)
    return g


@reduction(MaxCut, MaxCut)
def wrong(g):
    return merged(
        g, lambda a, b: all((a[x] - a[y]) * (b[x] - b[y]) > 0 for x, y in combinations(a, 2))
    )


@reduction(MaxCut, MaxCut)
def right(g):
    return merged(g, lambda a, b: all(a[x] * b[y] == a[y] * b[x] for x, y in combinations(a, 2)))


WITNESS = {
    "vertices": 5,
    "edges": [[1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5], [3, 5], [4, 5]],
    "weights": [2, 3, 4, 1, 2, 5, 9, 9],
    "k": 28,
}
