"""A bit for each item in each knapsack, and the spare room of each as a binary number."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from problems import QUBO, MultipleKnapsack
from reductions.algebra import Model, digits, total
from reductions.constructions.knapsacks import (
    bits_of_packing,
    capacity_by_knapsack,
    cells,
    packing_of_bits,
)
from reductions.naming import parts_of
from reductions.reduction import reduction

SIZE = {
    "variables": "knapsacks*(items + bits)",
    "terms": "knapsacks*(items + bits)**2 + items*knapsacks**2",
    "bits": "3*bits + lg(knapsacks) + 3",
}


@reduction(MultipleKnapsack, QUBO, SIZE, optimum=lambda p, value: -value - _constant(p))
def multiple_knapsack_to_qubo(p: MultipleKnapsack) -> QUBO:
    """Each knapsack adds A·(weight + spare - capacity)², and an item adds A for each two it is in.

    The values are taken off that, and A exceeds each of them. A knapsack that is too heavy by d
    must drop at most d items, and an item in s knapsacks must leave s - 1. Both lose less than the
    penalty, so any bits lead to a packing that is worth at least minus their energy.
    """
    model, capacity = Model(), capacity_by_knapsack(p)
    x = model.bits("x", cells(p))
    load = {k: total(p.weights[i] * x[i, k] for i in p.positions) for k in capacity}
    misfit = total((load[k] + model.number(f"spare_{k}", c) - c) ** 2 for k, c in capacity.items())
    twice = total(x[i, a] * x[i, b] for i in p.positions for a, b in combinations(capacity, 2))
    value = total(p.values[i] * x[i, k] for i, k in x)
    return model.qubo(_penalty(p) * (misfit + twice) - value, -p.goal)


def _penalty(p: MultipleKnapsack) -> int:
    return max(p.values, default=0) + 1


def _constant(p: MultipleKnapsack) -> int:
    return _penalty(p) * sum(capacity**2 for capacity in p.capacities)


@parts_of(multiple_knapsack_to_qubo, "variables", put="weight knapsack", spare="knapsack digit")
def _variables(p: MultipleKnapsack) -> Iterator[tuple[object, ...]]:
    yield from (("put", *cell) for cell in cells(p))
    for knapsack, capacity in capacity_by_knapsack(p).items():
        yield from (("spare", knapsack, digit) for digit in range(capacity.bit_length()))


@multiple_knapsack_to_qubo.forward
def set_bits(p: MultipleKnapsack, knapsacks: Sequence[int]) -> list[int]:
    load = p.loads(dict(enumerate(knapsacks)))
    spare = (digits(c - load.get(k, 0), c) for k, c in capacity_by_knapsack(p).items())
    return bits_of_packing(p, knapsacks) + [bit for number in spare for bit in number]


multiple_knapsack_to_qubo.back(packing_of_bits)
