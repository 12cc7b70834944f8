"""A penalty for each missing edge (Lucas, 2014, section 4.2, on the complement graph)."""

from problems import QUBO, Clique
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(Clique, QUBO, bound="-min(k, vertices + 1)", optimum=True)
def clique_to_qubo() -> dict[str, str]:
    """Each chosen vertex lowers the energy by 1, and two without an edge raise it by 2.

    A clique has minus its size as energy. Dropping one vertex of such a pair lowers the energy, so
    any bits lead to a clique that is at least as good.
    """
    return {"vertex x": "-x", "non-edge u v": "2*u*v"}
