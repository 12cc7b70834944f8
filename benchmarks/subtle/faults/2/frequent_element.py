"""The most frequent element is taken if it lies in more than k squared triples. That holds only
once no pair lies in more than k of them."""

from collections import Counter
from itertools import combinations

from rsplay import HittingSet, reduction


def different_triples(p):
    return all(len(s) == 3 for s in p.sets) and len(set(p.sets)) == len(p.sets)


def kernel(p, mind_pairs):
    pairs = Counter(pair for s in p.sets for pair in combinations(s, 2))
    if not p.k or (mind_pairs and any(n > p.k for n in pairs.values())):
        return p
    for element, count in Counter(e for s in p.sets for e in s).most_common(1):
        if count > p.k**2:
            return HittingSet(p.elements, [s for s in p.sets if element not in s], p.k - 1)
    return p


@reduction(HittingSet, HittingSet, precondition=different_triples)
def wrong(p):
    return kernel(p, mind_pairs=False)


@reduction(HittingSet, HittingSet, precondition=different_triples)
def right(p):
    return kernel(p, mind_pairs=True)


WITNESS = {
    "elements": 9,
    "sets": [[1, 2, 3], [1, 2, 4], [1, 2, 5], [1, 3, 4], [1, 3, 5], [2, 6, 7], [3, 8, 9]],
    "k": 2,
}
