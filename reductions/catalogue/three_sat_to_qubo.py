"""One more bit for each clause. Lucas (2014, section 4.4) goes through independent sets."""

from problems import QUBO, ThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(ThreeSat, QUBO, bound=0, optimum=True)
def three_sat_to_qubo() -> dict[str, str]:
    """A clause with s true literals and the extra bit w adds (s - 1)(s - 2)/2 + w·(2 - s).

    That is never negative. It is at least 1 for s = 0. It is 0 for s = 1 or 2 with w = 0, and for
    s = 3 with w = 1. So the least energy counts the clauses that a best assignment leaves false.
    """
    return {
        "clause x y z": "x*y + x*z + y*z - (x + y + z) + 1 + w*(2 - x - y - z)",
        "clause x y": "x*y - (x + y) + 1 + w*(2 - x - y)",
        "clause x": "1 - x + w*(2 - x)",
        "clause": "1 + 2*w",
    }
