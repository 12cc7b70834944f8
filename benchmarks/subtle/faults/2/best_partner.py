"""The largest item gets a bin with its largest possible partner, unless two other items fill the
gap better. Three or more items may do so too."""

from itertools import combinations

from rsplay import BinPacking, reduction


def positive_weights(p):
    return all(p.weights)


def kernel(p, mind_triples):
    if len(p.weights) < 2 or not p.k:
        return p
    *rest, largest = sorted(p.weights)
    gap = p.capacity - largest
    fit = [w for w in rest if w <= gap]
    if mind_triples and len(fit) >= 3 and sum(fit[:3]) <= gap:
        return p
    if not fit or any(fit[-1] < a + b <= gap for a, b in combinations(fit, 2)):
        return p
    rest.remove(fit[-1])
    return BinPacking(rest, p.capacity, p.k - 1)


@reduction(BinPacking, BinPacking, precondition=positive_weights)
def wrong(p):
    return kernel(p, mind_triples=False)


@reduction(BinPacking, BinPacking, precondition=positive_weights)
def right(p):
    return kernel(p, mind_triples=True)


WITNESS = {"weights": [9, 2, 2, 2, 5, 5, 5], "capacity": 15, "k": 2}
