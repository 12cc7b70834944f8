"""A special case."""

from problems import SetPacking, WeightedSetPacking
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"elements": "elements", "sets": "sets", "members": "members", "bits": "lg(sets + 1)"}


@reduction(SetPacking, WeightedSetPacking, SIZE, optimum=lambda _, size: size, parsimonious=True)
def set_packing_to_weighted_set_packing(p: SetPacking) -> WeightedSetPacking:
    """Every set weighs 1, so that the weight of a packing is its size."""
    return WeightedSetPacking(p.elements, p.sets, [1] * len(p.sets), min(p.k, len(p.sets) + 1))


same_parts(set_packing_to_weighted_set_packing, "elements", "sets")
set_packing_to_weighted_set_packing.forward(unchanged)
set_packing_to_weighted_set_packing.back(unchanged)
