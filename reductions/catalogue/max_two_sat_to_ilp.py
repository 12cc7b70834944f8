"""A bit for each clause, which only a true literal allows: the textbook formulation."""

from problems import ILP, MaxTwoSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(MaxTwoSat, ILP, bound="min(k, clauses + 1)", optimum=True)
def max_two_sat_to_ilp() -> dict[str, str]:
    """The bit of a clause is at most the sum of its literals, and the objective counts those bits.

    So it counts only satisfied clauses, and can count all of them.
    """
    return {
        "clause x y": "holds <= x + y; maximize holds",
        "clause x": "holds <= x; maximize holds",
        "clause": "holds <= 0; maximize holds",
    }
