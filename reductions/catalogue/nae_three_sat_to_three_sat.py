"""Each clause and its mirror image."""

from problems import NaeThreeSat, ThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(NaeThreeSat, ThreeSat, parsimonious=True)
def nae_three_sat_to_three_sat() -> dict[str, str]:
    """The clause asks for a true literal, and the clause of their negations for a false one.

    >>> nae_three_sat_to_three_sat(NaeThreeSat(3, [[1, -2, 3]]))
    ThreeSat(3, [[1, -2, 3], [-1, 2, -3]])
    """
    return {
        "clause x y z": "(x | y | z) & (~x | ~y | ~z)",
        "clause x y": "(x | y) & (~x | ~y)",
        "clause x": "(x) & (~x)",
        "clause": "() & ()",
    }
