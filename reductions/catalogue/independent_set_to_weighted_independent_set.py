"""A special case."""

from problems import IndependentSet, WeightedIndependentSet
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices + 1)"}


@reduction(
    IndependentSet, WeightedIndependentSet, SIZE, optimum=lambda _, size: size, parsimonious=True
)
def independent_set_to_weighted_independent_set(p: IndependentSet) -> WeightedIndependentSet:
    """Every vertex weighs 1, so that the weight of an independent set is its size."""
    return WeightedIndependentSet(p.vertices, p.edges, [1] * p.vertices, min(p.k, p.vertices + 1))


same_parts(independent_set_to_weighted_independent_set, "vertices")
independent_set_to_weighted_independent_set.forward(unchanged)
independent_set_to_weighted_independent_set.back(unchanged)
