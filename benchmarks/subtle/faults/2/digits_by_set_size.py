"""Each different set becomes a number with a digit for each element, in a base above the largest
set. A carry depends on how many sets hold an element, not on their size."""

from rsplay import ExactCover, Knapsack, reduction


def numbers(p, bound):
    sets = sorted(set(p.sets))
    base = max(2, bound(sets)) + 1
    weights = [sum(base ** (e - 1) for e in s) for s in sets]
    return Knapsack(weights, sum(base**i for i in range(p.elements)))


@reduction(ExactCover, Knapsack)
def wrong(p):
    return numbers(p, lambda sets: max(map(len, sets), default=0))


@reduction(ExactCover, Knapsack)
def right(p):
    return numbers(p, len)


WITNESS = {"elements": 5, "sets": [[1], [1, 3], [1, 4], [1, 5]]}
