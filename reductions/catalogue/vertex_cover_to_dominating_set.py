"""A triangle on each edge."""

from problems import DominatingSet, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, DominatingSet, bound="k + isolated")
def vertex_cover_to_dominating_set() -> dict[str, str]:
    """Each edge gains a new vertex that is joined to both its ends.

    A cover dominates the new vertices and every old one that has an edge; the isolated ones must be
    chosen as well, so k grows by their number. Conversely, a new vertex dominates no more than an
    end of its edge does, so a dominating set can do without new vertices. To dominate those, it
    must then touch every edge.

    >>> vertex_cover_to_dominating_set(VertexCover(3, [[1, 2]], 1))
    DominatingSet(4, [[1, 2], [1, 4], [2, 4]], 2)
    """
    return {"edge u v": "u-v u-edge v-edge"}
