"""Claim: a minimal family of triples that k elements cannot hit spans at most 3(k + 1) elements.
Wrong: disjoint edges are the widest obstruction in graphs, but with triples the span is larger."""

from math import comb

from rsplay import HittingSet, turing_reduction


def by_parts(p, ask, widest):
    """If the family is wider than any minimal no, then every minimal no avoids some element."""
    used = sorted({e for members in p.sets for e in members})
    if len(used) <= widest or any(len(members) > 3 for members in p.sets):
        return ask(p)
    return all(ask(HittingSet(p.elements, [s for s in p.sets if e not in s], p.k)) for e in used)


@turing_reduction(HittingSet, HittingSet)
def wrong(p, ask):
    return by_parts(p, ask, 3 * (p.k + 1))


@turing_reduction(HittingSet, HittingSet)
def right(p, ask):
    return by_parts(p, ask, 3 * comb(p.k + 3, 3))


WITNESS = {
    "elements": 10,
    "sets": [[1, 2, 5], [1, 3, 6], [1, 4, 7], [2, 3, 8], [2, 4, 9], [3, 4, 10]],
    "k": 2,
}
