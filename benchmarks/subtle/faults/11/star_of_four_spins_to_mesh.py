"""Claim: a spin with no field and up to four neighbours can be replaced by couplings among them.
Wrong: that is the star-triangle rule for three, but four neighbours also get a four-spin term."""

from itertools import combinations, product

from rsplay import Ising, reduction


def star(p, most):
    """The first spin that the rule applies to, and its couplings."""
    for v in range(1, p.variables + 1):
        arms = {i if j == v else j: c for i, j, c in p.terms if v in (i, j) and c}
        if v not in arms and 2 <= len(arms) <= most:
            return v, arms
    return None, {}


def meshed(p, most):
    """The spin's best energy is even in its neighbours, so it is expanded in their products."""
    v, arms = star(p, most)
    states = [dict(zip(arms, spins)) for spins in product((-1, 1), repeat=len(arms))]
    terms = {(i, j): c * len(states) for i, j, c in p.terms if v not in (i, j)}
    for i, j in combinations(sorted(arms), 2):
        mesh = sum(-abs(sum(c * s[u] for u, c in arms.items())) * s[i] * s[j] for s in states)
        terms[i, j] = terms.get((i, j), 0) + mesh
    return Ising(p.variables, [(i, j, c) for (i, j), c in terms.items() if c])


def restored(p, spins, most):
    v, arms = star(p, most)
    pull = sum(c * spins[u - 1] for u, c in arms.items())
    return [(-1 if pull > 0 else 1) if u == v else s for u, s in enumerate(spins, 1)]


@reduction(Ising, Ising, optimum=True, keeps_answer=False)
def wrong(p):
    return meshed(p, 4)


@reduction(Ising, Ising, optimum=True, keeps_answer=False)
def right(p):
    return meshed(p, 3)


wrong.back(lambda p, spins: restored(p, spins, 4))
right.back(lambda p, spins: restored(p, spins, 3))

WITNESS = {
    "variables": 5,
    "terms": [
        [1, 2, 5],
        [1, 3, 5],
        [1, 4, -5],
        [1, 5, -5],
        [2, 3, 2],
        [2, 5, -4],
        [3, 4, -3],
        [3, 5, -1],
        [4, 5, -4],
    ],
}
