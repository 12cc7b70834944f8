"""Averages the two directions of every leg if each triangle of cyclically consecutive cities is
equally long both ways round. Those triangles do not generate all cycles."""

from itertools import combinations

from rsplay import TSP, reduction


def averaged(p, triangles):
    d = p.distances
    if any(d[a][b] + d[b][c] + d[c][a] != d[b][a] + d[c][b] + d[a][c] for a, b, c in triangles):
        return p
    cities = range(len(d))
    return TSP([[d[a][b] + d[b][a] for b in cities] for a in cities], 2 * p.limit)


@reduction(TSP, TSP)
def wrong(p):
    n = len(p.distances)
    return averaged(p, [(a, (a + 1) % n, (a + 2) % n) for a in range(n)])


@reduction(TSP, TSP)
def right(p):
    return averaged(p, combinations(range(len(p.distances)), 3))


WITNESS = {
    "distances": [[0, 3, 4, 0, 1], [1, 0, 3, 4, 0], [0, 1, 0, 3, 4], [4, 0, 1, 0, 3],
        [3, 4, 0, 1, 0]],
    "limit": 5,
}  # fmt: skip
