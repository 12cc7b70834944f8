"""Packs copies of the densest item beforehand, as long as room for two of the heaviest item
remains. The remainder may need many more of the other items to come out even."""

from rsplay import Maximize, NumberProblem, ValueKnapsack, VectorOf, one_for_each, reduction


class RepeatedKnapsack(NumberProblem):
    """Can items, each taken up to seven times, fit the capacity and be worth the goal?"""

    values: tuple = one_for_each("weights")
    capacity: int

    certificate = VectorOf("weights", range(8))
    objective = Maximize(lambda p, copies: copies.total(p.values), bound="goal")

    def faults(self, copies):
        if copies.total(self.weights) > self.capacity:
            yield "the items are too heavy"


def positive(p):
    """There are items, and each weighs something."""
    return min(p.weights, default=0) > 0


def bundles(p, packed):
    weights, values, room, goal = [], [], p.capacity, p.goal
    for i, (w, v) in enumerate(zip(p.weights, p.values, strict=True)):
        taken = packed.get(i, 0)
        room, goal, left, size = room - taken * w, goal - taken * v, 7 - taken, 1
        while left:
            size = min(size, left)
            weights.append(size * w)
            values.append(size * v)
            left, size = left - size, 2 * size
    return ValueKnapsack(weights, values, room, max(goal, 0))


@reduction(RepeatedKnapsack, ValueKnapsack, precondition=positive)
def wrong(p):
    best = 0
    for i in p.positions:
        if p.values[i] * p.weights[best] > p.values[best] * p.weights[i]:
            best = i
    spare = max(p.capacity - 2 * max(p.weights), 0)
    return bundles(p, {best: min(spare // p.weights[best], 7)})


@reduction(RepeatedKnapsack, ValueKnapsack, precondition=positive)
def right(p):
    return bundles(p, {})


WITNESS = {
    "weights": [5, 4],
    "values": [5, 4],
    "capacity": 16,
    "goal": 16,
}
