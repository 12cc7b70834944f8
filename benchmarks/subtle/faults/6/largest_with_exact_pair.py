"""If no single item fits exactly beside the largest but just one pair does, those three get a bin.
Unlike a single exact partner, the two may be needed in different bins."""

from itertools import combinations

from rsplay import BinPacking, reduction


def filled(p, most):
    if not p.weights or not p.k or 0 in p.weights:
        return p
    largest, *rest = sorted(p.weights, reverse=True)
    for count in range(1, most + 1):
        exact = {c for c in combinations(rest, count) if largest + sum(c) == p.capacity}
        if len(exact) == 1:
            for weight in exact.pop():
                rest.remove(weight)
            return BinPacking(rest, p.capacity, p.k - 1)
    return p


@reduction(BinPacking, BinPacking)
def wrong(p):
    return filled(p, 2)


@reduction(BinPacking, BinPacking)
def right(p):
    return filled(p, 1)


WITNESS = {
    "weights": [12, 9, 8, 8, 6, 6, 5, 2],
    "capacity": 19,
    "k": 3,
}
