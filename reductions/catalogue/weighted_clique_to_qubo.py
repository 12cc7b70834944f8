"""A penalty for each missing edge, above every weight."""

from collections.abc import Collection, Sequence

from problems import QUBO, WeightedClique
from reductions.algebra import as_bits
from reductions.constructions.complements import missing_edges
from reductions.constructions.conflicts import conflict_qubo, without_conflicts
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "vertices", "terms": "vertices**2", "bits": "bits + 1"}


@reduction(WeightedClique, QUBO, SIZE, optimum=lambda _, weight: -weight)
def weighted_clique_to_qubo(p: WeightedClique) -> QUBO:
    """A chosen vertex lowers the energy by its weight, and two without an edge raise it by more.

    A clique has minus its weight as energy. Dropping one vertex of such a pair lowers the energy,
    so any bits lead to a clique that is at least as good.
    """
    return conflict_qubo(p.vertex_range, p.weights, missing_edges(p), p.k, p.name_of)


same_parts(weighted_clique_to_qubo, variables="vertices")


@weighted_clique_to_qubo.forward
def set_bits(p: WeightedClique, chosen: Collection[int]) -> list[int]:
    return as_bits(p.vertex_range, chosen)


@weighted_clique_to_qubo.back
def drop_one_of_each_pair(p: WeightedClique, bits: Sequence[int]) -> list[int]:
    return without_conflicts(p.vertex_range, bits, missing_edges(p))
