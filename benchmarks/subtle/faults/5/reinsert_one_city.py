"""Solves a symmetric tour problem by leaving out each city in turn, asking for a best tour of the
others, and inserting the city where it is cheapest. A best tour need not extend any such tour."""

from rsplay import TSP, turing_reduction


def symmetric_with_four_cities(p):
    cities = p.city_range
    return len(cities) > 3 and all(
        p.distance(u, v) == p.distance(v, u) for u in cities for v in cities
    )


@turing_reduction(TSP, TSP, calls="cities", optimum=True, precondition=symmetric_with_four_cities)
def wrong(p, ask):
    tours = []
    for city in p.city_range:
        rest = [v for v in p.city_range if v != city]
        best = ask.certificate(TSP([[p.distance(u, v) for v in rest] for u in rest]))
        tour = [rest[i - 1] for i in best]
        tours += [[*tour[:i], city, *tour[i:]] for i in range(len(tour))]
    return min(tours, key=p.length)


WITNESS = {
    "distances": [[0, 11, 15, 5, 2, 9, 9], [11, 0, 30, 7, 22, 1, 4], [15, 30, 0, 2, 14, 4, 11],
        [5, 7, 2, 0, 27, 4, 27], [2, 22, 14, 27, 0, 1, 25], [9, 1, 4, 4, 1, 0, 12],
        [9, 4, 11, 27, 25, 12, 0]],
}  # fmt: skip
