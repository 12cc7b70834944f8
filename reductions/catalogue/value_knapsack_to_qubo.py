"""Spare room as a binary number (Lucas, 2014, sections 5.2 and 2.4; see docs/errata.md)."""

from collections.abc import Collection, Sequence

from problems import QUBO, ValueKnapsack
from reductions.algebra import Model, as_bits, digits, picked, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "items + bits", "terms": "(items + bits)**2", "bits": "3*bits + 3"}


@reduction(ValueKnapsack, QUBO, SIZE, optimum=lambda p, value: -value - _penalty(p) * p.capacity**2)
def value_knapsack_to_qubo(p: ValueKnapsack, penalty: int | None = None) -> QUBO:
    """The energy is A·(weight + spare - capacity)² less the value, where A exceeds every value.

    A load that fits has, with the right spare room, minus its value as energy. One that is too
    heavy by d pays A·d² or more, while dropping at most d of its items makes it fit and loses less
    than A·d. So any bits lead to a load that is worth at least minus their energy.
    """
    penalty = _penalty(p) if penalty is None else penalty
    model = Model()
    x = model.bits("x", p.positions)
    weight, value = (total(each[i] * x[i] for i in x) for each in (p.weights, p.values))
    misfit = weight + model.number("spare", p.capacity) - p.capacity
    return model.qubo(penalty * misfit**2 - value, -p.goal)


def _penalty(p: ValueKnapsack) -> int:
    return max(p.values, default=0) + 1


same_parts(value_knapsack_to_qubo, variables="weights")


@value_knapsack_to_qubo.forward
def set_bits(p: ValueKnapsack, chosen: Collection[int]) -> list[int]:
    return as_bits(p.positions, chosen) + digits(p.capacity - p.weight_of(chosen), p.capacity)


@value_knapsack_to_qubo.back
def drop_until_it_fits(p: ValueKnapsack, bits: Sequence[int]) -> list[int]:
    load = sorted(picked(p.positions, bits), key=p.weights.__getitem__)
    excess = p.weight_of(load) - p.capacity
    while excess > 0:
        excess -= p.weights[load.pop()]
    return sorted(load)
