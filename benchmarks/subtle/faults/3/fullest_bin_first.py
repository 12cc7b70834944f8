"""With at most three items to a bin, the largest item is given the company that fills its bin best.
The fullest bin can use up items that are needed elsewhere."""

from itertools import combinations

from rsplay import BinPacking, Sat, reduction


def above_a_quarter(p):
    return all(w <= p.capacity < 4 * w for w in p.weights)


def bins_used(p):
    left, used = sorted(p.weights), 0
    while left:
        gap, used = p.capacity - left.pop(), used + 1
        groups = (s for n in range(3) for s in combinations(left, n) if sum(s) <= gap)
        for w in max(groups, key=sum):
            left.remove(w)
    return used


@reduction(BinPacking, Sat, precondition=above_a_quarter)
def wrong(p):
    return Sat(0, [] if bins_used(p) <= p.k else [[]])


WITNESS = {"weights": [11, 21, 20, 13, 19, 11, 16, 16], "capacity": 43, "k": 3}
