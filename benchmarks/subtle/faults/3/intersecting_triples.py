"""If all sets are triples and each two meet, two elements are said to hit them all. Some such
families need three."""

from itertools import combinations

from rsplay import HittingSet, reduction


def shortcut(p, enough):
    meet = all(set(a) & set(b) for a, b in combinations(p.sets, 2))
    if p.k >= enough and meet and all(len(s) == 3 for s in p.sets):
        return HittingSet(0, [], 0)
    return p


@reduction(HittingSet, HittingSet)
def wrong(p):
    return shortcut(p, 2)


@reduction(HittingSet, HittingSet)
def right(p):
    return shortcut(p, 3)


WITNESS = {
    "elements": 5,
    "sets": [[1, 2, 3], [1, 2, 4], [1, 2, 5], [1, 3, 4], [1, 3, 5], [1, 4, 5], [2, 3, 4], [2, 3, 5],
        [2, 4, 5], [3, 4, 5]],
    "k": 2,
}  # fmt: skip
