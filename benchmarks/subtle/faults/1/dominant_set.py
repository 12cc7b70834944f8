"""A set with two thirds of the elements, and more than any other, is always taken."""

from rsplay import SetCover, reduction


@reduction(SetCover, SetCover)
def wrong(p: SetCover) -> SetCover:
    if len(p.sets) < 2 or set(p.costs) != {1} or not p.k:
        return p
    *others, largest = sorted(p.sets, key=len)
    if 3 * len(largest) < 2 * p.elements or len(largest) == len(others[-1]):
        return p
    return p.without("elements", largest).rebuilt(k=p.k - 1)


WITNESS = {"elements": 6, "sets": [[1, 2, 3, 4], [1, 2, 5], [3, 4, 6]], "k": 2}
