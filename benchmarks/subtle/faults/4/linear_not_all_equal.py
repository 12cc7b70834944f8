"""If clauses have three variables and no two share two of them, each is thought to have a variable
to spare, so the answer is yes. That needs a bound on the occurrences."""

from collections import Counter
from itertools import combinations

from rsplay import NaeThreeSat, reduction


def shortcut(f, most):
    scopes = [set(map(abs, c)) for c in f.clauses]
    linear = all(len(a & b) <= 1 for a, b in combinations(scopes, 2))
    rare = all(n <= most for n in Counter(v for s in scopes for v in s).values())
    return NaeThreeSat(0, []) if linear and rare and all(len(s) == 3 for s in scopes) else f


@reduction(NaeThreeSat, NaeThreeSat)
def wrong(p):
    return shortcut(p, 3)


@reduction(NaeThreeSat, NaeThreeSat)
def right(p):
    return shortcut(p, 1)


WITNESS = {
    "variables": 7,
    "clauses": [[1, 2, 4], [2, 3, 5], [3, 4, 6], [4, 5, 7], [5, 6, 1], [6, 7, 2], [7, 1, 3]],
}
