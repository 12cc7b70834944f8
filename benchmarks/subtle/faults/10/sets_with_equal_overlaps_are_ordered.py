"""Claim: two sets with the same cost, frequencies and overlaps with others are interchangeable.
Wrong: the sizes of overlaps do not say which of them coincide, so one set may be the better."""

from itertools import combinations

from rsplay import ILP, SetCover, reduction


def equal_overlaps(a, b, others):
    first, second = (sorted(sum(e in c for c in others) for e in own) for own in (a, b))
    return first == second and all(len(a & c) == len(b & c) for c in others)


def equal_elements(a, b, others):
    first, second = (sorted([e in c for c in others] for e in own) for own in (a - b, b - a))
    return first == second


def program(p, alike):
    """The covering rows, and a row that orders the first two sets that are alike."""
    sets = [set(members) for members in p.sets]
    rows = [([(i, 1) for i, s in enumerate(sets, 1) if e in s], ">=", 1) for e in p.element_range]
    for i, j in combinations(range(len(sets)), 2):
        others = [s for place, s in enumerate(sets) if place not in (i, j)]
        if p.costs[i] == p.costs[j] and alike(sets[i], sets[j], others):
            rows.append(([(i + 1, 1), (j + 1, -1)], ">=", 0))
            break
    return ILP(len(sets), rows, upper=[1] * len(sets), costs=p.costs, limit=p.k)


@reduction(SetCover, ILP)
def wrong(p):
    return program(p, equal_overlaps)


@reduction(SetCover, ILP)
def right(p):
    return program(p, equal_elements)


WITNESS = {
    "elements": 7,
    "sets": [[1, 2, 7], [3, 4, 7], [1, 3, 5], [2, 3, 6], [1, 4], [2, 4]],
    "k": 3,
}
