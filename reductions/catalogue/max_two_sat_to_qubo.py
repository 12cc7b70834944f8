"""The energy counts the satisfied clauses, and needs no penalty."""

from problems import QUBO, MaxTwoSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(
    MaxTwoSat, QUBO, bound="clauses - min(k, clauses + 1)", optimum=True, parsimonious=True
)
def max_two_sat_to_qubo() -> dict[str, str]:
    """The product of the negated literals of a clause is 1 if it is false, and 0 otherwise.

    With two literals that is quadratic. Their sum counts the false clauses, and may be at most the
    number of clauses less k. The constant of the sum is then taken off, as a QUBO has none.
    """
    return {"clause x y": "(1 - x)*(1 - y)", "clause": "1"}
