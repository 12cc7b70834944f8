"""A row for each edge: the textbook edge formulation."""

from problems import ILP, IndependentSet
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(
    IndependentSet, ILP, bound="min(k, vertices + 1)", optimum=True, parsimonious=True
)
def independent_set_to_ilp() -> dict[str, str]:
    """Each vertex has a bit, and those at the two ends of an edge add up to 1 at most.

    So the solutions are the independent sets, and the sum of all bits is their size.
    """
    return {"vertex x": "maximize x", "edge u v": "u + v <= 1"}
