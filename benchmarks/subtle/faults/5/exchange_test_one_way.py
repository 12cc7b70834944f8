"""Forbids a leg if, at two other cities, a 2-opt exchange improves on it whatever leg leaves them.
The exchange reverses part of the tour, which changes its length if distances are asymmetric."""

from rsplay import TSP, reduction


def pruned(p):
    d, cities = p.distances, range(len(p.distances))

    def useless(a, b):
        rest = [c for c in cities if c not in (a, b)]
        improving = [
            c for c in rest if all(d[a][b] + d[c][e] > d[a][c] + d[b][e] for e in rest if e != c)
        ]
        return a != b and len(improving) >= 2

    return TSP(
        [[p.limit + 1 if useless(a, b) else d[a][b] for b in cities] for a in cities], p.limit
    )


def triangle_inequality_and_four_cities(p):
    d, cities = p.distances, range(len(p.distances))
    return len(d) > 3 and all(
        d[a][c] <= d[a][b] + d[b][c] for a in cities for b in cities for c in cities if a != c
    )


@reduction(TSP, TSP, precondition=triangle_inequality_and_four_cities)
def wrong(p):
    return pruned(p)


WITNESS = {
    "distances": [[0, 18, 16, 18, 14], [13, 0, 10, 12, 14], [17, 9, 0, 17, 10], [17, 17, 11, 0, 10],
        [13, 17, 16, 15, 0]],
    "limit": 60,
}  # fmt: skip
