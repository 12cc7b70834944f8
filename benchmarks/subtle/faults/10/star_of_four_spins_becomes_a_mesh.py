"""Claim: without fields, a spin with at most four neighbours can be traded for couplings of them.
Wrong: its best energy is even in the neighbours, but with four it has a term in all of them."""

from collections import Counter
from itertools import combinations, product

from rsplay import Ising, reduction


def has_no_fields(p):
    """Every term couples two different spins."""
    return all(i != j for i, j, _ in p.terms)


def star(p, most):
    """The spin with the fewest neighbours, and its couplings, if it has few enough."""
    around = {v: Counter() for v in range(1, p.variables + 1)}
    for i, j, c in p.terms:
        around[i][j] += c
        around[j][i] += c
    spin = min(around, key=lambda v: len(around[v]), default=None)
    return (spin, around[spin]) if spin and len(around[spin]) <= most else (None, {})


def decimate(p, most):
    spin, pulls = star(p, most)
    terms = Counter()
    for i, j, c in p.terms:
        if spin not in (i, j):
            terms[min(i, j), max(i, j)] += c * 2 ** len(pulls)
    for values in product((-1, 1), repeat=len(pulls)):
        s = dict(zip(pulls, values))
        energy = -abs(sum(pulls[v] * s[v] for v in s))
        for i, j in combinations(sorted(s), 2):
            terms[i, j] += energy * s[i] * s[j]
    return Ising(p.variables, [(i, j, c) for (i, j), c in terms.items() if c])


def restore(p, spins, most):
    spin, pulls = star(p, most)
    spins = list(spins)
    if spin:
        spins[spin - 1] = -1 if sum(c * spins[v - 1] for v, c in pulls.items()) > 0 else 1
    return spins


@reduction(Ising, Ising, optimum=True, keeps_answer=False, precondition=has_no_fields)
def wrong(p):
    return decimate(p, 4)


@reduction(Ising, Ising, optimum=True, keeps_answer=False, precondition=has_no_fields)
def right(p):
    return decimate(p, 3)


wrong.back(lambda p, spins: restore(p, spins, 4))
right.back(lambda p, spins: restore(p, spins, 3))


WITNESS = {
    "variables": 5,
    "terms": [
        [1, 2, 2],
        [1, 3, 5],
        [1, 4, 8],
        [1, 5, 9],
        [2, 3, 7],
        [2, 4, 6],
        [2, 5, 9],
        [3, 4, 3],
        [3, 5, 8],
        [4, 5, 4],
    ],
}
