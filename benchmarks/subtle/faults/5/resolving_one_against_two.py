"""Resolves away a MAX-2-SAT variable that occurs once with one sign and at most twice with the
other. Two resolvents can both fail where the formula gave up only their common parent."""

from rsplay import MaxTwoSat, reduction


def distinct_proper_pairs(f):
    distinct = len({frozenset(c) for c in f.clauses}) == len(f.clauses)
    return distinct and all(len({abs(x) for x in c}) == 2 for c in f.clauses)


def resolved(f, most):
    for v in range(1, f.variables + 1):
        for x in (v, -v):
            once = [y for c in f.clauses if x in c for y in c if y != x]
            others = [y for c in f.clauses if -x in c for y in c if y != -x]
            if len(once) == 1 and 1 <= len(others) <= most:
                rest = [c for c in f.clauses if x not in c and -x not in c]
                rest += [[once[0], y] for y in others]
                return MaxTwoSat(f.variables, rest, max(0, f.k - 1))
    return f


@reduction(MaxTwoSat, MaxTwoSat, precondition=distinct_proper_pairs)
def wrong(f):
    return resolved(f, 2)


@reduction(MaxTwoSat, MaxTwoSat, precondition=distinct_proper_pairs)
def right(f):
    return resolved(f, 1)


WITNESS = {
    "variables": 5,
    "clauses": [[-2, -3], [-2, -4], [2, 5], [-1, 4], [3, 5], [1, 2], [2, -4], [1, 4], [3, 4],
        [-3, -4], [-2, 4], [3, -5]],
    "k": 11,
}  # fmt: skip
