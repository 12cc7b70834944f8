"""A special case: the sets have two elements (Garey and Johnson, 1979)."""

from problems import HittingSet, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, HittingSet, bound="k", optimum=True, parsimonious=True)
def vertex_cover_to_hitting_set() -> dict[str, str]:
    """Each edge is the set of its two ends, so to hit every set is to touch every edge.

    >>> vertex_cover_to_hitting_set(VertexCover(3, [[1, 2], [2, 3]], 1))
    HittingSet(3, [[1, 2], [2, 3]], 1)
    """
    return {"edge u v": "{u, v}"}
