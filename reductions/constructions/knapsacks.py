"""What the formulations of the multiple knapsack share: a bit for each item in each knapsack."""

from collections.abc import Sequence
from itertools import product

from problems import MultipleKnapsack
from reductions.algebra import as_bits, picked
from reductions.sizes import require_items


def capacity_by_knapsack(p: MultipleKnapsack) -> dict[int, int]:
    """The knapsacks count from 1."""
    return dict(enumerate(p.capacities, start=1))


def cells(p: MultipleKnapsack) -> list[tuple[int, int]]:
    """The position of each item with each knapsack."""
    require_items(len(p.weights) * len(p.capacities), "variables")
    return list(product(p.positions, capacity_by_knapsack(p)))


def bits_of_packing(p: MultipleKnapsack, knapsacks: Sequence[int]) -> list[int]:
    """The bits of the cells, given the knapsack of each item."""
    return as_bits(cells(p), enumerate(knapsacks))


def packing_of_bits(p: MultipleKnapsack, bits: Sequence[int]) -> list[int]:
    """Each item in turn goes into the first knapsack that its bits offer and that has room."""
    knapsacks, room = [0] * len(p.weights), capacity_by_knapsack(p)
    for i, knapsack in picked(cells(p), bits):
        if not knapsacks[i] and p.weights[i] <= room[knapsack]:
            knapsacks[i] = knapsack
            room[knapsack] -= p.weights[i]
    return knapsacks
