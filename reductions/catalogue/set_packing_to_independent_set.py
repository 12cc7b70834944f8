"""The graph of the sets that meet."""

from problems import IndependentSet, SetPacking
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(SetPacking, IndependentSet, bound="k", optimum=True, parsimonious=True)
def set_packing_to_independent_set() -> dict[str, str]:
    """Each set is a vertex, and sets that share an element are joined. Packings avoid those edges.

    >>> set_packing_to_independent_set(SetPacking(2, [[1], [1, 2], [2]], 2))
    IndependentSet(3, [[1, 2], [2, 3]], 2)
    """
    return {"overlap s t": "s-t"}
