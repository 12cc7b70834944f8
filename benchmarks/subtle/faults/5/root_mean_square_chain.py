"""Splits the busiest spin into a chain of two, tied by the Euclidean norm of its terms, as
annealing practice suggests. The terms of one half can all pull together with their whole sum."""

from math import isqrt

from rsplay import Ising, reduction


def chained(p, strength):
    if not p.terms:
        return p
    v = max(p.variable_range, key=lambda v: sum(v in term[:2] for term in p.terms))
    mine = [term for term in p.terms if v in term[:2]]
    copy, half = p.variables + 1, (len(mine) + 1) // 2
    moved = [[copy if i == v else i, copy if j == v else j, c] for i, j, c in mine[half:]]
    rest = [term for term in p.terms if v not in term[:2]]
    tie = strength([c for _, _, c in mine])
    return Ising(copy, [*rest, *mine[:half], *moved, [v, copy, -tie]], p.limit - tie)


@reduction(Ising, Ising)
def wrong(p):
    return chained(p, lambda pulls: isqrt(sum(c * c for c in pulls)) + 1)


@reduction(Ising, Ising)
def right(p):
    return chained(p, lambda pulls: sum(map(abs, pulls)) // 2 + 1)


WITNESS = {
    "variables": 7,
    "terms": [[1, v, 10] for v in range(2, 8)]
    + [[v, v, 20 if v < 5 else -20] for v in range(2, 8)],
    "limit": -121,
}
