"""A penalty for each two chosen sets that meet (Lucas, 2014, section 4.2)."""

from problems import QUBO, SetPacking
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(SetPacking, QUBO, bound="-min(k, sets + 1)", optimum=True)
def set_packing_to_qubo() -> dict[str, str]:
    """Each chosen set lowers the energy by 1, and each two of them that meet raise it by 2.

    A packing has minus its size as energy. Dropping one of two sets that meet lowers the energy,
    so any bits lead to a packing that is at least as good.
    """
    return {"set x": "-x", "overlap s t": "2*s*t"}
