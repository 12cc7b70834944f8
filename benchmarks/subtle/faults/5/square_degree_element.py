"""Forces an element into a hitting set if it lies in k*k sets and shares at most k with any other.
Then k other elements can just hit them all, so the rule needs more than k*k sets."""

from collections import Counter

from rsplay import HittingSet, reduction


def budget_of_two_or_more(p):
    return p.k >= 2


def with_forced_elements(p, enough):
    sets, forced = {frozenset(s) for s in p.sets}, set()
    for x in p.element_range:
        mine = [s for s in sets if x in s]
        shared = Counter(y for s in mine for y in s if y != x)
        if len(mine) >= enough and max(shared.values(), default=0) <= p.k:
            forced.add(x)
    rest = [s for s in p.sets if forced.isdisjoint(s)]
    return HittingSet(p.elements, rest + [[x] for x in sorted(forced)], p.k)


@reduction(HittingSet, HittingSet, precondition=budget_of_two_or_more)
def wrong(p):
    return with_forced_elements(p, p.k * p.k)


@reduction(HittingSet, HittingSet, precondition=budget_of_two_or_more)
def right(p):
    return with_forced_elements(p, p.k * p.k + 1)


WITNESS = {
    "elements": 7,
    "sets": [[1, 2, 4], [1, 2, 5], [1, 3, 4], [1, 3, 5], [2, 6], [3, 7]],
    "k": 2,
}
