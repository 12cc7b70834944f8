"""In a metric with six cities or more, the one shortest leg is taken to be on a best tour."""

from itertools import combinations, product

from rsplay import TSP, reduction


@reduction(TSP, TSP)
def wrong(t: TSP) -> TSP:
    cities, far = t.city_range, t.distance
    if not 6 <= t.cities <= 20 or any(far(u, v) != far(v, u) for u in cities for v in cities):
        return t
    if any(far(u, w) > far(u, v) + far(v, w) for u, v, w in product(cities, repeat=3)):
        return t
    (least, a, b), (second, _, _) = sorted((far(u, v), u, v) for u, v in combinations(cities, 2))[
        :2
    ]
    if least == second:
        return t
    rows = [[far(u, v) + (t.limit + 1) * (u == a and v != b) for v in cities] for u in cities]
    return TSP(rows, t.limit)


WITNESS = {
    "distances": [[0, 10, 20, 9, 18, 29], [10, 0, 10, 19, 8, 19], [20, 10, 0, 29, 18, 9],
        [9, 19, 29, 0, 11, 20], [18, 8, 18, 11, 0, 11], [29, 19, 9, 20, 11, 0]],
    "limit": 60,
}  # fmt: skip
