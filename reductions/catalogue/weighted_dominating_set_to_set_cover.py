"""A set for each neighbourhood. The formulations of set cover are then the usual ones."""

from collections.abc import Collection

from problems import SetCover, WeightedDominatingSet
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"elements": "vertices", "sets": "vertices", "members": "vertices + 2*edges", "bits": "bits"}


@reduction(WeightedDominatingSet, SetCover, SIZE, optimum=lambda _, cost: cost, parsimonious=True)
def weighted_dominating_set_to_set_cover(p: WeightedDominatingSet) -> SetCover:
    """Each vertex becomes the set of itself and its neighbours, which costs its weight.

    Some vertices dominate the graph exactly if their sets cover all vertices.
    """
    return SetCover(p.vertices, list(map(p.around, p.vertex_range)), costs=p.weights, k=p.k)


same_parts(weighted_dominating_set_to_set_cover, elements="vertices", sets="vertices")


@weighted_dominating_set_to_set_cover.forward
def positions_of_vertices(_: WeightedDominatingSet, chosen: Collection[int]) -> list[int]:
    return [v - 1 for v in chosen]


@weighted_dominating_set_to_set_cover.back
def vertices_at_positions(_: WeightedDominatingSet, positions: Collection[int]) -> list[int]:
    return [i + 1 for i in positions]
