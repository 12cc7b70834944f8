"""A penalty for each edge (Lucas, 2014, section 4.3)."""

from problems import QUBO, VertexCover
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(VertexCover, QUBO, bound="min(k, vertices)", optimum=True)
def vertex_cover_to_qubo() -> dict[str, str]:
    """Each chosen vertex raises the energy by 1, and each edge without a chosen end by 2.

    A cover has its size as energy. Choosing one end of such an edge lowers the energy, so any bits
    lead to a cover that is at least as good.
    """
    return {"vertex x": "x", "edge u v": "2*(1 - u)*(1 - v)"}
