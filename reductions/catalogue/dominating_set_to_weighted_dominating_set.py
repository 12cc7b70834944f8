"""A special case."""

from problems import DominatingSet, WeightedDominatingSet
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices + 1)"}


@reduction(
    DominatingSet, WeightedDominatingSet, SIZE, optimum=lambda _, size: size, parsimonious=True
)
def dominating_set_to_weighted_dominating_set(p: DominatingSet) -> WeightedDominatingSet:
    """Every vertex weighs 1, so that the weight of a dominating set is its size."""
    return WeightedDominatingSet(p.vertices, p.edges, [1] * p.vertices, min(p.k, p.vertices + 1))


same_parts(dominating_set_to_weighted_dominating_set, "vertices")
dominating_set_to_weighted_dominating_set.forward(unchanged)
dominating_set_to_weighted_dominating_set.back(unchanged)
