"""Breaks a symmetry that swaps two pairs of variables at once by ordering both pairs. The second
pair may be ordered only where the first is tied."""

from itertools import combinations

from rsplay import Sat, reduction


def double_swap(f):
    clauses = {frozenset(c) for c in f.clauses}
    count = {v: sum(v in c for c in clauses) for v in range(-f.variables, f.variables + 1)}
    alike = [
        (a, b)
        for a, b in combinations(range(1, f.variables + 1), 2)
        if count[a] == count[b] and count[-a] == count[-b]
    ]
    for (a, b), (c, d) in combinations(alike, 2):
        if len({a, b, c, d}) == 4:
            swap = {a: b, b: a, c: d, d: c, -a: -b, -b: -a, -c: -d, -d: -c}
            if all(frozenset(swap.get(x, x) for x in clause) in clauses for clause in clauses):
                return a, b, c, d
    return None


@reduction(Sat, Sat)
def wrong(f):
    if (found := double_swap(f)) is None:
        return f
    a, b, c, d = found
    return Sat(f.variables, [*f.clauses, [-a, b], [-c, d]])


@reduction(Sat, Sat)
def right(f):
    if (found := double_swap(f)) is None:
        return f
    a, b, c, d = found
    return Sat(f.variables, [*f.clauses, [-a, b], [-a, -c, d], [b, -c, d]])


WITNESS = {"variables": 4, "clauses": [[1, 2], [-1, -2], [1, 3], [-1, -3], [2, 4], [-2, -4]]}
