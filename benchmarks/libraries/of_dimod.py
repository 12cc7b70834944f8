"""The generators of dimod give binary quadratic models, and constrained ones."""

from typing import Any

from dimod import generators

from rsplay import (
    ILP,
    QUBO,
    BinPacking,
    GraphBisection,
    MultipleKnapsack,
    QuadraticAssignment,
    ValueKnapsack,
    WeightedIndependentSet,
    reduction,
)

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


@reduction(MultipleKnapsack, ILP, **OPTIMUM)
def multiple_knapsack(p: MultipleKnapsack) -> Any:
    return generators.multi_knapsack(p.values, p.weights, p.capacities)


@multiple_knapsack.back
def knapsacks(p: MultipleKnapsack, x: Any) -> list[int]:
    return [sum((j + 1) * x[f"x_{i}_{j}"] for j in range(len(p.capacities))) for i in p.positions]


def has_distances(p: QuadraticAssignment) -> bool:
    """There is a city, and each is at distance 0 from itself."""
    return {row[i] for i, row in enumerate(p.distances)} == {0}


@reduction(QuadraticAssignment, ILP, precondition=has_distances, **OPTIMUM)
def assignment(p: QuadraticAssignment) -> Any:
    return generators.quadratic_assignment(p.distances, p.flows)


assignment.back(lambda p, x: [int(label.split("_")[2]) + 1 for label, bit in x.items() if bit])


@reduction(GraphBisection, ILP, **OPTIMUM)
def bisection(p: GraphBisection) -> Any:
    return generators.graph_partition(p.to_networkx(), 2)


bisection.back(lambda p, x: [v for v in p.vertex_range if x[v, 0]])
