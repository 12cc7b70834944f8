"""A square for each clause."""

from problems import QUBO, OneInThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(OneInThreeSat, QUBO, bound=0, optimum=True, parsimonious=True)
def one_in_three_sat_to_qubo() -> dict[str, str]:
    """A clause adds the square of the sum of its literals less 1, which is 0 just if one is true.

    No square is negative, so the energy is 0 exactly for the solutions.
    """
    return {
        "clause x y z": "(x + y + z - 1)**2",
        "clause x y": "(x + y - 1)**2",
        "clause x": "(x - 1)**2",
        "clause": "1",
    }
