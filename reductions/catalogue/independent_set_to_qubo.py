"""A penalty for each edge (Lucas, 2014, section 4.2)."""

from problems import QUBO, IndependentSet
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(IndependentSet, QUBO, bound="-min(k, vertices + 1)", optimum=True)
def independent_set_to_qubo() -> dict[str, str]:
    """Each chosen vertex lowers the energy by 1, and each edge between two of them raises it by 2.

    An independent set has minus its size as energy. Dropping one end of such an edge lowers the
    energy, so any bits lead to an independent set that is at least as good.
    """
    return {"vertex x": "-x", "edge u v": "2*u*v"}
