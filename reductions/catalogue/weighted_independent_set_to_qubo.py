"""A penalty for each edge, above every weight."""

from collections.abc import Collection, Sequence

from problems import QUBO, WeightedIndependentSet
from reductions.algebra import as_bits
from reductions.constructions.conflicts import conflict_qubo, without_conflicts
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "vertices", "terms": "vertices + edges", "bits": "bits + 1"}


@reduction(WeightedIndependentSet, QUBO, SIZE, optimum=lambda _, weight: -weight)
def weighted_independent_set_to_qubo(p: WeightedIndependentSet) -> QUBO:
    """A chosen vertex lowers the energy by its weight, and an edge between two raises it by more.

    An independent set has minus its weight as energy. Dropping one end of such an edge lowers the
    energy, so any bits lead to an independent set that is at least as good.
    """
    return conflict_qubo(p.vertex_range, p.weights, p.edges, p.k, p.name_of)


same_parts(weighted_independent_set_to_qubo, variables="vertices")


@weighted_independent_set_to_qubo.forward
def set_bits(p: WeightedIndependentSet, chosen: Collection[int]) -> list[int]:
    return as_bits(p.vertex_range, chosen)


@weighted_independent_set_to_qubo.back
def drop_one_of_each_pair(p: WeightedIndependentSet, bits: Sequence[int]) -> list[int]:
    return without_conflicts(p.vertex_range, bits, p.edges)
