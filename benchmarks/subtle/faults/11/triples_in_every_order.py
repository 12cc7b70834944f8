"""Claim: triples have an exact cover if, written in every order, they have a 3D matching.
Wrong: a matching uses each element once in each place, and those may be three different sets."""

from itertools import permutations

from rsplay import ExactCover, ThreeDMatching, reduction


def cover_by_triples(p):
    """Every set has three elements, and the number of elements is a multiple of three."""
    return p.elements % 3 == 0 and all(len(members) == 3 for members in p.sets)


@reduction(ExactCover, ThreeDMatching, precondition=cover_by_triples)
def wrong(p):
    return ThreeDMatching(p.elements, sorted({t for s in p.sets for t in permutations(s)}))


WITNESS = {
    "elements": 6,
    "sets": [[1, 2, 4], [2, 3, 5], [3, 4, 6], [1, 4, 5], [2, 5, 6], [1, 3, 6]],
}
