"""A greedy packing is improved by trading up to two sets for one more. A larger packing may be
reachable only by a longer trade."""

from itertools import combinations

from rsplay import Sat, SetPacking, reduction


def improved(p, chosen):
    for n in range(3):
        for out in combinations(chosen, n):
            kept = [i for i in chosen if i not in out]
            for new in combinations([i for i in p.positions if i not in chosen], n + 1):
                members = [e for i in (*kept, *new) for e in p.sets[i]]
                if len(members) == len(set(members)):
                    return improved(p, [*kept, *new])
    return chosen


@reduction(SetPacking, Sat)
def wrong(p):
    return Sat(0, [] if len(improved(p, [])) >= p.k else [[]])


WITNESS = {"elements": 8, "sets": [[2, 3], [4, 5], [6, 7], [1, 2], [3, 4], [5, 6], [7, 8]], "k": 4}
