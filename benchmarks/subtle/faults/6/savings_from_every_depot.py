"""Clarke and Wright's savings method, run from every depot, is claimed optimal for symmetric
distances. Every depot can lead to a link that no best tour has."""

from itertools import combinations

from rsplay import TSP, algorithm


def symmetric(p):
    return all(p.distance(u, v) == p.distance(v, u) for u, v in combinations(p.city_range, 2))


@algorithm(TSP, precondition=symmetric)
def wrong(p):
    d = p.distance

    def tour(depot):
        route = {v: [v] for v in p.city_range if v != depot}
        pairs = combinations(route, 2)
        for u, v in sorted(pairs, key=lambda e: d(*e) - d(depot, e[0]) - d(depot, e[1])):
            a, b = route[u], route[v]
            if a is not b and u in (a[0], a[-1]) and v in (b[0], b[-1]):
                joined = (a if a[-1] == u else a[::-1]) + (b if b[0] == v else b[::-1])
                route.update(dict.fromkeys(joined, joined))
        return [depot, *next(iter(route.values()), [])]

    return min(map(tour, p.city_range), key=p.length, default=[])


WITNESS = {
    "distances": [[0, 18, 1, 16, 14, 2, 18], [18, 0, 20, 2, 7, 13, 2], [1, 20, 0, 1, 1, 8, 10],
        [16, 2, 1, 0, 19, 6, 12], [14, 7, 1, 19, 0, 3, 18], [2, 13, 8, 6, 3, 0, 7],
        [18, 2, 10, 12, 18, 7, 0]],
}  # fmt: skip
