"""The shortest tour: at once for a few cities, and otherwise by the methods in `tours`."""

from contextlib import suppress

from deciders.incumbent import Incumbent
from deciders.methods import decides, searches, tuned_for
from deciders.search import find_certificate
from deciders.settings import Declined, Settings
from problems import TSP, SparseTSP, limits

_FIRST_TRY = 100_000  # steps
_MOST_FOR_FIRST_TRY = 12  # cities
_MOST_REMEMBERED = 2_000_000  # paths


@searches(TSP)
def search_tours(p: TSP, best: Incumbent) -> None:
    """A tour lists the cities from city 1."""
    if p.cities < 4:
        for tour in p.candidates():
            best.offer(list(tour))
        return
    if p.cities <= _MOST_FOR_FIRST_TRY:
        with best.deadline.attempt(_FIRST_TRY):
            by_branch_and_bound(p, best)
            return
    from deciders.classical.tours.magnitudes import search_at_any_magnitude

    with suppress(Declined):
        search_at_any_magnitude(p, best)
        return
    by_branch_and_bound(p, best)


@decides(SparseTSP)
def tour_along_edges(p: SparseTSP, settings: Settings) -> list[int] | None:
    """The same search, where a missing edge is longer than the limit."""
    if p.vertices < 3 or any(len(p.neighbours(v)) < 2 for v in p.vertex_range):
        return None
    if p.vertices**2 > limits.DISTANCES:
        raise Declined("the table of all distances would be too large")
    settings.deadline.tick(p.vertices**2 // 4)
    limit = sum(p.weights) if p.limit is None else min(p.limit, sum(p.weights))
    rows = [[p.arcs.get((u, v), limit + 1) for v in p.vertex_range] for u in p.vertex_range]
    search = tuned_for(TSP, "decides")
    assert search
    return find_certificate(TSP(rows, limit), search, settings)


def by_branch_and_bound(p: TSP, best: Incumbent) -> None:
    """Extend paths, nearest city first, in exact integers of any size.

    As in Held and Karp's table, a path is dropped if a shorter one had the same cities and end.
    """
    cities = range(p.cities)
    best.deadline.tick(p.cities**2)
    # Every tour leaves and enters each city once, so the least cost of that can be paid in advance.
    cost, paid = [list(row) for row in p.distances], 0
    for _rows_then_columns in range(2):
        least = [min(row[:u] + row[u + 1 :]) for u, row in enumerate(cost)]
        cost = [[cost[u][v] - least[u] for u in cities] for v in cities]
        paid += sum(least)
    best.narrow(paid)
    farthest_first = [sorted(cities, key=row.__getitem__, reverse=True) for row in cost]
    shortest: dict[tuple[int, int], int] = {}
    pending: list[tuple[tuple[int, ...], int, int]] = [((0,), 1, paid)]
    while pending:
        best.deadline.tick(p.cities // 2 + 1)
        path, visited, paid = pending.pop()
        here, spare = path[-1], best.wanted - paid
        if len(path) == p.cities and cost[here][0] <= spare:
            best.offer([city + 1 for city in path])
        if shortest.get((visited, here), paid + 1) <= paid:
            continue
        if len(shortest) < _MOST_REMEMBERED:
            shortest[visited, here] = paid
        for city in farthest_first[here]:
            if cost[here][city] <= spare and not visited >> city & 1:
                pending.append(((*path, city), visited | 1 << city, paid + cost[here][city]))
