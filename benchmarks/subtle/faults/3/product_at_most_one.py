"""At most one of many sets is chosen by placing them in a grid, of which one row and one column may
be used. The grid, the root rounded down by the root rounded up, can be too small."""

from itertools import combinations
from math import isqrt

from rsplay import ExactCover, Sat, reduction


def encoded(p, height):
    top, clauses = len(p.sets), []
    for holders in p.holders():
        xs = [i + 1 for i in holders]
        clauses.append(xs)
        groups = [xs]
        if len(xs) > 4:
            wide, high = isqrt(len(xs) - 1) + 1, height(len(xs))
            columns = range(top + 1, top + wide + 1)
            rows = range(top + wide + 1, top + wide + high + 1)
            top, groups = top + wide + high, [columns, rows]
            for i, x in enumerate(xs):
                clauses += [[-x, columns[i % wide]], [-x, rows[i // wide % high]]]
        clauses += [[-a, -b] for group in groups for a, b in combinations(group, 2)]
    return Sat(top, clauses)


@reduction(ExactCover, Sat)
def wrong(p):
    return encoded(p, isqrt)


@reduction(ExactCover, Sat)
def right(p):
    return encoded(p, lambda n: isqrt(n) + 1)


WITNESS = {"elements": 3, "sets": [[1, 2], [1], [1], [1], [1], [1], [1, 3]]}
