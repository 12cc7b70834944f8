"""The largest weight is merged with the largest that fits beside it."""

from rsplay import BinPacking, reduction


@reduction(BinPacking, BinPacking)
def wrong(p: BinPacking) -> BinPacking:
    if not p.weights:
        return p
    *rest, largest = sorted(p.weights)
    if not (fitting := [w for w in rest if largest + w <= p.capacity]):
        return p
    rest.remove(fitting[-1])
    return BinPacking([*rest, largest + fitting[-1]], p.capacity, p.k)


WITNESS = {"weights": [5, 4, 3, 3, 3, 2], "capacity": 10, "k": 2}
