"""A common offset on all weights makes the sum count the items. Twice the largest weight is too
small an offset, since more small items can imitate fewer large ones."""

from rsplay import Knapsack, NumberProblem, SubsetOf, reduction


class CountedSum(NumberProblem):
    """Do exactly so many of the weights add up to the target?"""

    count: int
    target: int
    certificate = SubsetOf("weights")

    def faults(self, chosen):
        if len(chosen) != self.count or chosen.total(self.weights) != self.target:
            yield "the number of weights or their sum is wrong"


def shifted(p, offset):
    ordered = sorted(p.weights)
    least, most = sum(ordered[: p.count]), sum(ordered[::-1][: p.count])
    if p.count > len(ordered) or not least <= p.target <= most:
        return Knapsack([], 1)
    return Knapsack([w + offset for w in p.weights], p.target + p.count * offset)


@reduction(CountedSum, Knapsack)
def wrong(p):
    return shifted(p, 2 * max(p.weights, default=0) + 1)


@reduction(CountedSum, Knapsack)
def right(p):
    return shifted(p, sum(p.weights) + 1)


WITNESS = {"weights": [0, 0, 0, 0, 0, 3, 3, 3], "count": 3, "target": 7}
