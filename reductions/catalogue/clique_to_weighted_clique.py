"""A special case."""

from problems import Clique, WeightedClique
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices + 1)"}


@reduction(Clique, WeightedClique, SIZE, optimum=lambda _, size: size, parsimonious=True)
def clique_to_weighted_clique(p: Clique) -> WeightedClique:
    """Every vertex weighs 1, so that the weight of a clique is its size."""
    return WeightedClique(p.vertices, p.edges, [1] * p.vertices, min(p.k, p.vertices + 1))


same_parts(clique_to_weighted_clique, "vertices")
clique_to_weighted_clique.forward(unchanged)
clique_to_weighted_clique.back(unchanged)
