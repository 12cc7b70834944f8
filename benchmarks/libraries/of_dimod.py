"""The generators of dimod give binary quadratic models, and constrained ones."""

from typing import Any

from dimod import generators

from rsplay import ILP, QUBO, BinPacking, ValueKnapsack, WeightedIndependentSet, reduction

OPTIMUM: dict[str, Any] = {"optimum": True, "keeps_answer": False, "max_bits": 16}


@reduction(WeightedIndependentSet, QUBO, precondition=lambda p: any(p.weights), **OPTIMUM)
def heaviest_independent_set(p: WeightedIndependentSet) -> Any:
    return generators.maximum_weight_independent_set(p.edges, enumerate(p.weights, start=1))


heaviest_independent_set.back(lambda p, x: [v for v in p.vertex_range if x[v]])


@reduction(ValueKnapsack, ILP, **OPTIMUM)
def knapsack(p: ValueKnapsack) -> Any:
    return generators.knapsack(p.values, p.weights, p.capacity)


knapsack.back(lambda p, x: [i for i in p.positions if x[f"x_{i}"]])


@reduction(BinPacking, ILP, precondition=lambda p: all(p.weights), **OPTIMUM)
def bin_packing(p: BinPacking) -> Any:
    return generators.bin_packing(list(p.weights), p.capacity)


@bin_packing.back
def renumbered(p: BinPacking, x: Any) -> list[int]:
    bins = [j for i in p.positions for j in p.positions if x[f"x_{i}_{j}"]]
    return [sorted(set(bins)).index(j) + 1 for j in bins]
