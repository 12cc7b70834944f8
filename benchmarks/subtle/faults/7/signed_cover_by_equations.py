"""Lets each set be taken -1, 0 or 1 times, as a short vector of a lattice would, trusting the
equations to rule out -1. A set taken negatively can cancel an overlap."""

from rsplay import ILP, ExactCover, reduction


def program(p, least):
    m = len(p.sets)
    rows = [([(i, 1) for i, s in enumerate(p.sets, 1) if e in s], "=", 1) for e in p.element_range]
    return ILP(m, rows, lower=[least] * m, upper=[1] * m)


def triples(p):
    """Every set has three elements."""
    return all(len(set(s)) == 3 for s in p.sets)


@reduction(ExactCover, ILP, precondition=triples)
def wrong(p):
    return program(p, -1)


@reduction(ExactCover, ILP, precondition=triples)
def right(p):
    return program(p, 0)


WITNESS = {
    "elements": 6,
    "sets": [[1, 2, 4], [2, 3, 5], [1, 3, 6], [1, 2, 3]],
}
