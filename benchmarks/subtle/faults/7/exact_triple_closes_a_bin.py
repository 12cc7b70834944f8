"""Closes a bin that two items, or failing that three, fill exactly. The exchange argument for two
does not extend to three, which may each be needed beside a large item."""

from itertools import combinations

from rsplay import BinPacking, reduction


def close_a_bin(p, sizes):
    for size in sizes:
        for group in combinations(p.positions, size):
            if p.k > 1 and sum(p.weights[i] for i in group) == p.capacity:
                rest = [w for i, w in enumerate(p.weights) if i not in group]
                return BinPacking(rest, p.capacity, p.k - 1)
    return p


@reduction(BinPacking, BinPacking)
def wrong(p):
    return close_a_bin(p, (2, 3))


@reduction(BinPacking, BinPacking)
def right(p):
    return close_a_bin(p, (2,))


WITNESS = {
    "weights": [7, 7, 6, 12, 12, 12],
    "capacity": 20,
    "k": 3,
}
