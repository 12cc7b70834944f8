"""Two sums are packed into one number, with room for four more weights above the lower target. A
longer overshoot carries into the upper sum."""

from rsplay import Knapsack, NumberProblem, SubsetOf, one_for_each, reduction


class TwoSums(NumberProblem):
    """Does one subset have both the given weight and the given volume?"""

    volumes: tuple = one_for_each("weights")
    weight: int
    volume: int
    certificate = SubsetOf("weights")

    def faults(self, chosen):
        if chosen.total(self.weights) != self.weight or chosen.total(self.volumes) != self.volume:
            yield "a sum is wrong"


def packed(p, headroom):
    base = p.weight + headroom + 1
    numbers = [w + base * v for w, v in zip(p.weights, p.volumes, strict=False)]
    return Knapsack(numbers, p.weight + base * p.volume)


@reduction(TwoSums, Knapsack)
def wrong(p):
    return packed(p, 4 * max(p.weights, default=0))


@reduction(TwoSums, Knapsack)
def right(p):
    return packed(p, sum(p.weights))


WITNESS = {
    "weights": [1, 1, 1, 1, 1, 1, 1],
    "volumes": [1, 1, 1, 1, 1, 1, 1],
    "weight": 1,
    "volume": 8,
}
