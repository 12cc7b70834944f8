"""Each city gets two legs, and rows forbid subtours of three cities. Longer subtours are not
forbidden."""

from itertools import combinations

from rsplay import ILP, TSP, reduction


def symmetric(p):
    pairs = combinations(p.city_range, 2)
    return p.cities >= 4 and all(p.distance(u, v) == p.distance(v, u) for u, v in pairs)


def program(p, longest):
    leg = {e: i for i, e in enumerate(combinations(p.city_range, 2), 1)}
    rows = [([(i, 1) for e, i in leg.items() if v in e], "=", 2) for v in p.city_range]
    for size in range(3, longest + 1):
        for group in combinations(p.city_range, size):
            rows.append(([(leg[e], 1) for e in combinations(group, 2)], "<=", size - 1))
    return ILP(len(leg), rows, costs=[p.distance(*e) for e in leg], limit=p.limit)


@reduction(TSP, ILP, precondition=symmetric)
def wrong(p):
    return program(p, 3)


WITNESS = {
    "distances": [[0, 1, 1, 1, 2, 2, 2, 2], [1, 0, 1, 1, 2, 2, 2, 2], [1, 1, 0, 1, 2, 2, 2, 2],
        [1, 1, 1, 0, 2, 2, 2, 2], [2, 2, 2, 2, 0, 1, 1, 1], [2, 2, 2, 2, 1, 0, 1, 1],
        [2, 2, 2, 2, 1, 1, 0, 1], [2, 2, 2, 2, 1, 1, 1, 0]],
    "limit": 8,
}  # fmt: skip
