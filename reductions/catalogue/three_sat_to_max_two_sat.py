"""Seven out of ten (Garey, Johnson and Stockmeyer, 1976)."""

from problems import MaxTwoSat, ThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(ThreeSat, MaxTwoSat, bound="7*clauses", optimum=True)
def three_sat_to_max_two_sat() -> dict[str, str]:
    """A clause becomes ten, with a new variable w, and k asks for seven of each ten.

    They are (w), then (x, -w) and (x) for each of its literals, and (-x, -y) for each two. With 0,
    1, 2 or 3 true literals, a false w satisfies 6, 7, 7 or 6 of them, and a true w 4, 6, 7 or 7. So
    no ten give more than seven, and they give seven exactly if their clause can be true. A short
    clause repeats its literals, and an empty one keeps only (w).
    """
    return {
        "clause x y z": "w & (x | ~w) & (y | ~w) & (z | ~w) & x & y & z"
        " & (~x | ~y) & (~x | ~z) & (~y | ~z)",
        "clause": "w",
    }
