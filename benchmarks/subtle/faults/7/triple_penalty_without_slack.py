"""Penalises a triple with s chosen elements by (s - 1)(s - 2)/2, which needs no slack bit. That
also punishes choosing all three, which every smallest hitting set may have to do."""

from itertools import combinations

from rsplay import QUBO, HittingSet, reduction


def triples(p):
    """Every set has three elements."""
    return all(len(set(s)) == 3 for s in p.sets)


@reduction(HittingSet, QUBO, precondition=triples)
def wrong(p):
    penalty = p.k + 1
    terms = {(e, e): 1 for e in p.element_range}
    for s in p.sets:
        for e in s:
            terms[e, e] -= penalty
        for pair in combinations(sorted(s), 2):
            terms[pair] = terms.get(pair, 0) + penalty
    return QUBO(p.elements, [(*ij, c) for ij, c in terms.items()], p.k - penalty * len(p.sets))


WITNESS = {
    "elements": 7,
    "sets": [[1, 2, 3], [1, 4, 5], [1, 6, 7], [2, 4, 6], [2, 5, 7], [3, 4, 7], [3, 5, 6]],
    "k": 3,
}
