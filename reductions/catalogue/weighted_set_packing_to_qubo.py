"""A penalty for each two chosen sets that meet, above every weight."""

from collections.abc import Collection, Sequence

from problems import QUBO, WeightedSetPacking
from reductions.algebra import as_bits
from reductions.constructions.conflicts import conflict_qubo, without_conflicts
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "sets", "terms": "sets**2", "bits": "bits + 1"}


@reduction(WeightedSetPacking, QUBO, SIZE, optimum=lambda _, weight: -weight)
def weighted_set_packing_to_qubo(p: WeightedSetPacking) -> QUBO:
    """A chosen set lowers the energy by its weight, and each two that meet raise it by more.

    A packing has minus its weight as energy. Dropping one of two sets that meet lowers the energy,
    so any bits lead to a packing that is at least as good.
    """
    return conflict_qubo(p.positions, p.weights, p.meeting_pairs(), p.k, str)


same_parts(weighted_set_packing_to_qubo, variables="sets")


@weighted_set_packing_to_qubo.forward
def set_bits(p: WeightedSetPacking, chosen: Collection[int]) -> list[int]:
    return as_bits(p.positions, chosen)


@weighted_set_packing_to_qubo.back
def drop_one_of_each_pair(p: WeightedSetPacking, bits: Sequence[int]) -> list[int]:
    return without_conflicts(p.positions, bits, p.meeting_pairs())
