"""A row for each edge: the textbook edge formulation."""

from problems import ILP, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, ILP, bound="min(k, vertices)", optimum=True, parsimonious=True)
def vertex_cover_to_ilp() -> dict[str, str]:
    """Each vertex has a bit, and those at the two ends of an edge add up to 1 at least.

    So the solutions are the vertex covers, and the sum of all bits is their size.
    """
    return {"vertex x": "minimize x", "edge u v": "u + v >= 1"}
