"""Spare room as a binary number, as for the plain knapsack."""

from collections.abc import Collection, Sequence

from problems import QUBO, QuadraticKnapsack
from reductions.algebra import Model, as_bits, digits, picked, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {
    "variables": "vertices + bits",
    "terms": "(vertices + bits)**2",
    "bits": "3*bits + lg(vertices) + 4",
}


@reduction(QuadraticKnapsack, QUBO, SIZE, optimum=lambda p, v: -v - _penalty(p) * p.capacity**2)
def quadratic_knapsack_to_qubo(p: QuadraticKnapsack) -> QUBO:
    """The energy is A·(weight + spare - capacity)² less the values and the profits.

    A exceeds what any one item brings, with all its pairs. A load that is too heavy by d pays A·d²
    or more, and fits after at most d of its items are dropped. So any bits lead to a load that is
    worth at least minus their energy.
    """
    model = Model()
    x = model.bits("x", p.vertex_range, p.name_of)
    misfit = total(p.weight(v) * x[v] for v in x) + model.number("spare", p.capacity) - p.capacity
    worth = total(p.values[v - 1] * x[v] for v in x) + total(
        c * x[u] * x[v] for u, v, c in p.pairs()
    )
    return model.qubo(_penalty(p) * misfit**2 - worth, -p.goal)


def _penalty(p: QuadraticKnapsack) -> int:
    brings = list(p.values)
    for u, v, profit in p.pairs():
        brings[u - 1] += profit
        brings[v - 1] += profit
    return max(brings, default=0) + 1


same_parts(quadratic_knapsack_to_qubo, variables="vertices")


@quadratic_knapsack_to_qubo.forward
def set_bits(p: QuadraticKnapsack, chosen: Collection[int]) -> list[int]:
    return as_bits(p.vertex_range, chosen) + digits(p.capacity - p.weight_of(chosen), p.capacity)


@quadratic_knapsack_to_qubo.back
def keep_what_fits(p: QuadraticKnapsack, bits: Sequence[int]) -> list[int]:
    kept, room = [], p.capacity
    for v in picked(p.vertex_range, bits):
        if p.weight(v) <= room:
            kept.append(v)
            room -= p.weight(v)
    return kept
