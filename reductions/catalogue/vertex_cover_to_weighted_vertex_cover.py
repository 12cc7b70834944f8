"""A special case."""

from problems import VertexCover, WeightedVertexCover
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"vertices": "vertices", "edges": "edges", "bits": "lg(vertices + 1)"}


@reduction(VertexCover, WeightedVertexCover, SIZE, optimum=lambda _, size: size, parsimonious=True)
def vertex_cover_to_weighted_vertex_cover(p: VertexCover) -> WeightedVertexCover:
    """Every vertex weighs 1, so that the weight of a cover is its size."""
    return WeightedVertexCover(p.vertices, p.edges, [1] * p.vertices, min(p.k, p.vertices + 1))


same_parts(vertex_cover_to_weighted_vertex_cover, "vertices")
vertex_cover_to_weighted_vertex_cover.forward(unchanged)
vertex_cover_to_weighted_vertex_cover.back(unchanged)
