"""A row for each missing edge: the textbook edge formulation."""

from problems import ILP, Clique
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(Clique, ILP, bound="min(k, vertices + 1)", optimum=True, parsimonious=True)
def clique_to_ilp() -> dict[str, str]:
    """Each vertex has a bit, and those of two vertices without an edge add up to 1 at most.

    So the solutions are the cliques, and the sum of all bits is their size.
    """
    return {"vertex x": "maximize x", "non-edge u v": "u + v <= 1"}
