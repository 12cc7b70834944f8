"""The answer is no if the fractional bound is below the goal. In floats, a bound that equals the
goal can fall just short of it."""

from fractions import Fraction

from rsplay import ValueKnapsack, reduction


def pruned(p, ratio):
    items = [(ratio(v, w), w, v) for w, v in zip(p.weights, p.values, strict=False) if w]
    bound, room = sum(v for w, v in zip(p.weights, p.values, strict=False) if not w), p.capacity
    for rate, w, v in sorted(items, reverse=True):
        if w > room:
            bound += int(rate * room)
            break
        bound, room = bound + v, room - w
    return p if bound >= p.goal else ValueKnapsack([], [], 0, 1)


@reduction(ValueKnapsack, ValueKnapsack)
def wrong(p):
    return pruned(p, lambda v, w: v / w)


@reduction(ValueKnapsack, ValueKnapsack)
def right(p):
    return pruned(p, Fraction)


WITNESS = {"weights": [49, 98], "values": [1, 2], "capacity": 49, "goal": 1}
