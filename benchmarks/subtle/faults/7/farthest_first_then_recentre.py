"""Picks centres farthest first from every start, and then moves each to the middle of its cluster.
The clusters may be the wrong ones, so the ratio stays above 3/2."""

from itertools import product

from rsplay import MatrixProblem, Minimize, SubsetOf, algorithm


def radius(p, centres):
    gaps = (min((p.distance(c, v) for c in centres), default=0) for v in p.city_range)
    return max(gaps, default=0)


class Centres(MatrixProblem):
    """Can so many centres, and at least one, have every city within the limit?"""

    centres: int

    certificate = SubsetOf("cities")
    objective = Minimize(radius, bound="limit")

    def faults(self, chosen):
        if not 1 <= len(chosen) <= self.centres:
            yield "there are too many centres, or none"


def metric(p):
    """There is a city and a centre, and the distances are a metric."""
    d = p.distances
    return min(len(d), p.centres) > 0 and all(
        d[a][a] == 0 and d[a][b] == d[b][a] <= d[a][c] + d[c][b]
        for a, b, c in product(range(len(d)), repeat=3)
    )


def from_start(p, start):
    chosen = [start]
    while len(chosen) < min(p.centres, len(p.distances)):
        chosen.append(max(p.city_range, key=lambda v: min(p.distance(c, v) for c in chosen)))
    clusters = {}
    for v in p.city_range:
        clusters.setdefault(min(chosen, key=lambda c: p.distance(c, v)), []).append(v)
    return {
        min(p.city_range, key=lambda c: max(p.distance(c, v) for v in cluster))
        for cluster in clusters.values()
    }


@algorithm(Centres, ratio=3 / 2, precondition=metric)
def wrong(p):
    return min((from_start(p, v) for v in p.city_range), key=lambda s: radius(p, s))


@algorithm(Centres, ratio=2, precondition=metric)
def right(p):
    return min((from_start(p, v) for v in p.city_range), key=lambda s: radius(p, s))


WITNESS = {
    "distances": [[0, 2, 2, 1, 2, 2, 2], [2, 0, 2, 2, 2, 1, 2], [2, 2, 0, 1, 2, 2, 2],
        [1, 2, 1, 0, 2, 2, 2], [2, 2, 2, 2, 0, 2, 2], [2, 1, 2, 2, 2, 0, 1], [2, 2, 2, 2, 2, 1, 0]],
    "centres": 3,
}  # fmt: skip
