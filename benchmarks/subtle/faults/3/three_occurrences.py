"""A formula without short clauses, in which each variable occurs at most three times and no two
clauses share two, is said to be satisfiable. Tovey's matching needs three literals a clause."""

from collections import Counter
from itertools import combinations

from rsplay import Sat, reduction


def sparse_and_linear(f):
    counts = Counter(abs(x) for c in f.clauses for x in c)
    scopes = [set(map(abs, c)) for c in f.clauses]
    linear = all(len(a & b) <= 1 for a, b in combinations(scopes, 2))
    return linear and all(count <= 3 for count in counts.values())


@reduction(Sat, Sat, precondition=sparse_and_linear)
def wrong(p):
    return Sat(0, []) if all(len(set(map(abs, c))) >= 2 for c in p.clauses) else p


@reduction(Sat, Sat, precondition=sparse_and_linear)
def right(p):
    return Sat(0, []) if all(len(set(map(abs, c))) >= 3 for c in p.clauses) else p


WITNESS = {
    "variables": 6,
    "clauses": [[1, 2], [1, 3], [-2, -3], [-1, 4], [-4, 5], [-4, 6], [-5, -6]],
}
