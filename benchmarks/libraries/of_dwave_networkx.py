"""dwave-networkx gives plain dicts."""

from typing import Any

import dwave_networkx as dnx

from rsplay import QUBO, Coloring, SparseTSP, WeightedIndependentSet, from_model, reduction

OPTIMUM: dict[str, Any] = {"optimum": True, "keeps_answer": False, "max_bits": 16}


@reduction(SparseTSP, QUBO, precondition=lambda p: p.vertices > 2 and all(p.weights), **OPTIMUM)
def sparse_tour(p: SparseTSP) -> Any:
    return dnx.traveling_salesperson_qubo(p.to_networkx())


sparse_tour.back(lambda p, x: [v for t in range(p.vertices) for v in p.vertex_range if x[v, t]])


@reduction(WeightedIndependentSet, QUBO, precondition=lambda p: any(p.weights), **OPTIMUM)
def heaviest_independent_set(p: WeightedIndependentSet) -> Any:
    return dnx.maximum_weighted_independent_set_qubo(p.to_networkx(), "weight")


heaviest_independent_set.back(lambda p, x: [v for v in p.vertex_range if x[v]])


@reduction(Coloring, QUBO, precondition=lambda p: p.k <= p.vertices)
def colouring(p: Coloring) -> QUBO:
    return from_model(dnx.vertex_color_qubo(p.to_networkx(), p.k), QUBO, limit=-p.vertices)


colouring.back(lambda p, x: [c + 1 for (_, c), bit in x.items() if bit])


@reduction(Coloring, QUBO, precondition=lambda p: bool(p.edges), **OPTIMUM)
def fewest_colours(p: Coloring) -> Any:
    return dnx.min_vertex_color_qubo(p.to_networkx())


@fewest_colours.back
def renumbered(p: Coloring, x: Any) -> list[int]:
    colours = [c for (_, c), bit in x.items() if bit]
    return [sorted(set(colours)).index(c) + 1 for c in colours]
