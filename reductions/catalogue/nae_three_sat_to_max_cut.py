"""An edge for each variable and a triangle for each clause, as in Papadimitriou's textbook."""

from problems import MaxCut, NaeThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(NaeThreeSat, MaxCut, bound="variables + 2*clauses", parsimonious=True)
def nae_three_sat_to_max_cut() -> dict[str, str]:
    """Each literal is a vertex, joined to its opposite. The literals of a clause form a triangle.

    A cut holds two edges of a triangle if it parts the literals, and otherwise none. So it reaches
    1 for each variable and 2 for each clause exactly if one side is an assignment that gives every
    clause a true and a false literal. Two literals get a double edge, parallel edges add up to one
    weight, and loops are dropped, since no cut holds them.

    >>> nae_three_sat_to_max_cut(NaeThreeSat(2, [[1, 2]]))
    MaxCut(4, [[1, 2], [1, 3], [3, 4]], [1, 2, 1], 4)
    """
    return {"variable x": "x-~x", "clause x y z": "x-y y-z z-x"}
