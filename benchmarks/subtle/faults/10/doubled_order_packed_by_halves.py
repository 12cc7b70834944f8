"""Claim: if all weights come in pairs and k is even, half of the items must fit half of the bins.
Wrong: the bins of a packing need not come in pairs, as one may hold both copies of a weight."""

from rsplay import BinPacking, reduction


def halved(p, allowed):
    weights = sorted(p.weights)
    if allowed and p.k % 2 == 0 and weights[::2] == weights[1::2]:
        return BinPacking(weights[::2], p.capacity, p.k // 2)
    return p


@reduction(BinPacking, BinPacking)
def wrong(p):
    return halved(p, allowed=True)


@reduction(BinPacking, BinPacking)
def right(p):
    return halved(p, allowed=p.k <= 2)


WITNESS = {
    "weights": [4, 4, 6, 6, 6, 6, 9, 9, 10, 10],
    "capacity": 18,
    "k": 4,
}
