"""Two cities that are equally far from all others, and far closer to each other, are visited in a
row. A tour may gain by passing through that place twice."""

from itertools import combinations, permutations

from rsplay import TSP, reduction


def metric(p):
    d, cities = p.distance, p.city_range
    symmetric = all(d(u, v) == d(v, u) for u, v in combinations(cities, 2))
    return symmetric and all(d(u, w) <= d(u, v) + d(v, w) for u, v, w in permutations(cities, 3))


def merge(p, close):
    d = p.distance
    for u, v in combinations(p.city_range, 2):
        rest = [w for w in p.city_range if w not in (u, v)]
        twins = rest and all(d(u, w) == d(v, w) and close(d(u, v), d(u, w)) for w in rest)
        if twins and d(u, v) <= p.limit:
            return TSP(p.without("cities", [v]).distances, p.limit - d(u, v))
    return p


@reduction(TSP, TSP, precondition=metric)
def wrong(p):
    return merge(p, lambda gap, other: 2 * gap < other)


@reduction(TSP, TSP, precondition=metric)
def right(p):
    return merge(p, lambda gap, other: gap == 0)


WITNESS = {
    "distances": [[0, 1, 3, 3, 3], [1, 0, 3, 3, 3], [3, 3, 0, 6, 6], [3, 3, 6, 0, 6],
        [3, 3, 6, 6, 0]],
    "limit": 18,
}  # fmt: skip
