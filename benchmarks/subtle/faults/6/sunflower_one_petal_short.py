"""To pack k triples, one set of a sunflower with 3(k - 1) + 1 petals is dropped, as the other sets
of a packing must miss some petal. That petal may be the very one that was dropped."""

from itertools import combinations

from rsplay import SetPacking, reduction


def all_sets_are_triples(p):
    return all(len(s) == 3 for s in p.sets)


def plucked(p, enough):
    sets = [set(s) for s in p.sets]
    if p.k < 2:
        return p
    for core in sorted({c for s in sets for r in (1, 2) for c in combinations(sorted(s), r)}):
        used, flower = set(), []
        for i, s in enumerate(sets):
            if s.issuperset(core) and used.isdisjoint(s):
                used |= s.difference(core)
                flower.append(i)
        if len(flower) >= enough:
            return SetPacking(p.elements, [s for i, s in enumerate(p.sets) if i != flower[-1]], p.k)
    return p


@reduction(SetPacking, SetPacking, precondition=all_sets_are_triples)
def wrong(p):
    return plucked(p, 3 * (p.k - 1) + 1)


@reduction(SetPacking, SetPacking, precondition=all_sets_are_triples)
def right(p):
    return plucked(p, 3 * (p.k - 1) + 2)


WITNESS = {
    "elements": 6,
    "sets": [[1, 2, 3], [1, 2, 4], [1, 2, 5], [1, 2, 6], [3, 4, 5]],
    "k": 2,
}
