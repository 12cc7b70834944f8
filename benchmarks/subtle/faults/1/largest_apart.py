"""Among eight or more positive weights, the two largest are taken to be apart."""

from rsplay import Partition, reduction


@reduction(Partition, Partition)
def wrong(p: Partition) -> Partition:
    if len(p.weights) < 8 or 0 in p.weights:
        return p
    *rest, second, first = sorted(p.weights)
    return Partition([*rest, first - second])


WITNESS = {"weights": [7, 7, 4, 2, 2, 2, 2, 2]}
