"""Claim: in a metric, some tour has no leg above twice the longest edge of a least spanning tree.
Wrong: doubling the tree bounds the total, but a single shortcut may have to span three edges."""

from itertools import combinations, permutations

import networkx as nx

from rsplay import HamiltonianCycle, MatrixProblem, OrderOf, reduction


class BottleneckTour(MatrixProblem):
    """Is there a round trip on which no leg is longer than the limit?"""

    limit: int
    certificate = OrderOf("cities", cyclic=True)

    def faults(self, tour):
        for i in range(len(tour)):
            if self.distance(tour[i - 1], tour[i]) > self.limit:
                yield self.fault("the leg between {cities} is long", cities=[tour[i - 1], tour[i]])


def is_metric(p):
    """There are three cities or more, with symmetric distances and the triangle inequality."""
    d = p.distance
    return len(p.distances) > 2 and all(
        d(u, v) == d(v, u) <= d(u, w) + d(w, v) for u, v, w in permutations(p.city_range, 3)
    )


def short_legs(p, hops):
    pairs = list(combinations(p.city_range, 2))
    near = nx.empty_graph(p.city_range)
    near.add_edges_from(pair for pair in pairs if hops * p.distance(*pair) <= p.limit)
    if nx.is_connected(near):
        return HamiltonianCycle(3, [(1, 2), (2, 3), (1, 3)])
    return HamiltonianCycle(len(near), [pair for pair in pairs if p.distance(*pair) <= p.limit])


@reduction(BottleneckTour, HamiltonianCycle, precondition=is_metric)
def wrong(p):
    return short_legs(p, hops=2)


@reduction(BottleneckTour, HamiltonianCycle, precondition=is_metric)
def right(p):
    return short_legs(p, hops=3)


WITNESS = {
    "distances": [
        [0, 1, 1, 1, 2, 2, 2],
        [1, 0, 2, 2, 1, 3, 3],
        [1, 2, 0, 2, 3, 1, 3],
        [1, 2, 2, 0, 3, 3, 1],
        [2, 1, 3, 3, 0, 4, 4],
        [2, 3, 1, 3, 4, 0, 4],
        [2, 3, 3, 1, 4, 4, 0],
    ],
    "limit": 2,
}
