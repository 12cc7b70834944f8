"""With no positive coupling the energy is submodular, so descent by one or two flips from all zeros
and from all ones is trusted. It can stall on both sides of the minimum."""

from itertools import combinations_with_replacement

from rsplay import QUBO, Sat, reduction


def no_positive_coupling(q):
    return all(c <= 0 for i, j, c in q.terms if i != j)


def descend(q, ones):
    def energy(on):
        return sum(c for i, j, c in q.terms if i in on and j in on)

    flips = [{i, j} for i, j in combinations_with_replacement(q.variable_range, 2)]
    while energy(best := min((ones ^ f for f in flips), key=energy, default=ones)) < energy(ones):
        ones = best
    return energy(ones)


def least_energy(q):
    return min(descend(q, set()), descend(q, set(q.variable_range)))


@reduction(QUBO, Sat, precondition=no_positive_coupling)
def wrong(p):
    return Sat(0, [] if least_energy(p) <= p.limit else [[]])


WITNESS = {
    "variables": 6,
    "terms": [[1, 1, 3], [2, 2, 3], [3, 3, 3], [4, 4, 5], [5, 5, 5], [6, 6, 5], [1, 2, -4],
        [1, 3, -4], [2, 3, -4], [4, 5, -4], [4, 6, -4], [5, 6, -4]],
    "limit": -3,
}  # fmt: skip
