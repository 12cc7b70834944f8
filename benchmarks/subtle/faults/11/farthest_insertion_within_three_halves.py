"""Claim: on a metric, farthest insertion keeps within 3/2 of the shortest tour.
Wrong: its first rough outline may visit the far cities in a bad order, which is never mended."""

from fractions import Fraction
from itertools import combinations, permutations

from rsplay import TSP, algorithm


def is_metric(p):
    """The distances are symmetric and obey the triangle inequality."""
    d = p.distance
    return all(d(u, v) == d(v, u) for u, v in combinations(p.city_range, 2)) and all(
        d(u, w) <= d(u, v) + d(v, w) for u, v, w in permutations(p.city_range, 3)
    )


def inserted(p):
    d, cities = p.distance, list(p.city_range)
    tour, left = cities[:1], cities[1:]
    while left:
        v = max(left, key=lambda v: min(d(u, v) for u in tour))
        left.remove(v)
        detours = [d(tour[i - 1], v) + d(v, u) - d(tour[i - 1], u) for i, u in enumerate(tour)]
        tour.insert(detours.index(min(detours)), v)
    return tour


@algorithm(TSP, ratio=Fraction(3, 2), precondition=is_metric)
def wrong(p):
    return inserted(p)


@algorithm(TSP, ratio=lambda p: len(p.distances).bit_length() + 1, precondition=is_metric)
def right(p):
    return inserted(p)


WITNESS = {
    "distances": [
        [0, 2, 3, 1, 3, 2, 3, 3],
        [2, 0, 5, 3, 5, 4, 1, 3],
        [3, 5, 0, 4, 2, 3, 4, 2],
        [1, 3, 4, 0, 2, 1, 4, 2],
        [3, 5, 2, 2, 0, 1, 4, 4],
        [2, 4, 3, 1, 1, 0, 5, 3],
        [3, 1, 4, 4, 4, 5, 0, 2],
        [3, 3, 2, 2, 4, 3, 2, 0],
    ],
}
