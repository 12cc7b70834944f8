"""Edges are the elements (Kleinberg and Tardos, 2006)."""

from problems import IndependentSet, SetPacking
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(IndependentSet, SetPacking, bound="k", optimum=True, parsimonious=True)
def independent_set_to_set_packing() -> dict[str, str]:
    """Each vertex becomes the set of its edges. Two sets meet exactly if their vertices are joined.

    >>> independent_set_to_set_packing(IndependentSet(3, [[1, 2], [2, 3]], 2))
    SetPacking(2, [[1], [1, 2], [2]], 2)
    """
    return {"edge u v": "{u, v}"}  # an element of the sets u and v
