"""Edges are the elements (Karp, 1972)."""

from problems import SetCover, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, SetCover, bound="k")
def vertex_cover_to_set_cover() -> dict[str, str]:
    """Each vertex becomes the set of its edges. Vertices touch all edges if their sets cover them.

    >>> vertex_cover_to_set_cover(VertexCover(3, [[1, 2], [2, 3]], 1))
    SetCover(2, [[1], [1, 2], [2]], 1)
    """
    return {"edge u v": "{u, v}"}  # an element of the sets u and v
