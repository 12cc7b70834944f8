"""A tournament is ranked by score, and single vertices are moved while that removes backward arcs.
The local optimum is mistaken for the best ranking."""

from itertools import combinations

from rsplay import FeedbackArcSet, Sat, reduction


def tournament(g):
    return all(g.adjacent(u, v) != g.adjacent(v, u) for u, v in combinations(g.vertex_range, 2))


def fewest_upsets(g):
    def upsets(order):
        return sum(g.adjacent(v, u) for u, v in combinations(order, 2))

    def moves(order):
        for v in order:
            rest = [u for u in order if u != v]
            yield from ([*rest[:i], v, *rest[i:]] for i in range(len(order)))

    order = sorted(g.vertex_range, key=lambda v: -len(g.neighbours(v)))
    while upsets(best := min(moves(order), key=upsets, default=order)) < upsets(order):
        order = best
    return upsets(order)


@reduction(FeedbackArcSet, Sat, precondition=tournament)
def wrong(p):
    return Sat(0, [] if fewest_upsets(p) <= p.k else [[]])


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [3, 1], [4, 1], [5, 1], [1, 6], [7, 1], [8, 1], [2, 3], [2, 4], [2, 5],
        [6, 2], [7, 2], [8, 2], [3, 4], [5, 3], [6, 3], [3, 7], [3, 8], [5, 4], [4, 6], [7, 4],
        [8, 4], [6, 5], [5, 7], [8, 5], [7, 6], [6, 8], [8, 7]],
    "k": 6,
}  # fmt: skip
