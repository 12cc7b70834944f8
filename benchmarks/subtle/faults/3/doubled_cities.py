"""Each city becomes an entry and an exit, and a surcharge on real legs keeps the two together in a
symmetric tour. The mean length of a leg is too small a surcharge."""

from itertools import permutations, product

from rsplay import TSP, reduction


def symmetrised(p, share):
    n, d = p.cities, p.distances
    if n < 3:
        return TSP([[0, p.length(p.city_range)], [p.length(p.city_range), 0]], 2 * p.limit)
    extra = sum(d[u][v] for u, v in permutations(range(n), 2)) // share + 1
    limit = p.limit + n * extra
    rows = [[limit + 1] * (2 * n) for _ in range(2 * n)]
    for u, v in product(range(n), repeat=2):
        rows[n + u][v] = rows[v][n + u] = 0 if u == v else d[u][v] + extra
    return TSP(rows, limit)


@reduction(TSP, TSP)
def wrong(p):
    return symmetrised(p, p.cities * (p.cities - 1))


@reduction(TSP, TSP)
def right(p):
    return symmetrised(p, 1)


WITNESS = {
    "distances": [[0, 9, 0, 9, 9], [9, 0, 0, 9, 9], [9, 0, 0, 0, 9], [9, 9, 9, 0, 9],
        [0, 9, 9, 0, 0]],
    "limit": 17,
}  # fmt: skip
