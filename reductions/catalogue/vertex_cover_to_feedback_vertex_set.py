"""Each edge becomes a cycle of two arcs, as in Karp (1972)."""

from problems import FeedbackVertexSet, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, FeedbackVertexSet, bound="k", optimum=True, parsimonious=True)
def vertex_cover_to_feedback_vertex_set() -> dict[str, str]:
    """Each edge becomes two opposite arcs, which are a cycle.

    To meet these cycles, vertices must touch every edge. If they do, no arc is left without them,
    and so no cycle.

    >>> vertex_cover_to_feedback_vertex_set(VertexCover(2, [[1, 2]], 1))
    FeedbackVertexSet(2, [[1, 2], [2, 1]], 1, True)
    """
    return {"edge u v": "u->v v->u"}
