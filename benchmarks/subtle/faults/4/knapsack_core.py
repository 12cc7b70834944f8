"""Items that come more than three places before the break item, by value per weight, are packed at
once. An optimum may leave out even the most efficient item."""

from fractions import Fraction
from itertools import accumulate

from rsplay import ValueKnapsack, reduction


def positive_weights(p):
    return all(p.weights)


def core(p):
    order = sorted(p.positions, key=lambda i: -Fraction(p.values[i], p.weights[i]))
    fitting = sum(load <= p.capacity for load in accumulate(p.weights[i] for i in order))
    cut = max(0, fitting - 3)
    fixed, rest = order[:cut], order[cut:]
    room, goal = p.capacity - p.weight_of(fixed), max(0, p.goal - p.value_of(fixed))
    return ValueKnapsack([p.weights[i] for i in rest], [p.values[i] for i in rest], room, goal)


@reduction(ValueKnapsack, ValueKnapsack, precondition=positive_weights)
def wrong(p):
    return core(p)


WITNESS = {"weights": [1, 2, 2, 2, 2], "values": [3, 4, 4, 4, 4], "capacity": 8, "goal": 16}
