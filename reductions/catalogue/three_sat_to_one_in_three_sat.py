"""Three clauses and four new variables for each clause (a short form of Schaefer, 1978)."""

from problems import OneInThreeSat, ThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(ThreeSat, OneInThreeSat)
def three_sat_to_one_in_three_sat() -> dict[str, str]:
    """The clause (x, y, z) becomes (-x, a, b), (y, b, c) and (-z, c, d).

    If x and z are false, so are b and c, and y must be true. Conversely, if y is false, one of b
    and c can stand in on the side of a true literal, and a and d fill what is left. A short clause
    repeats its literals, and an empty one stays.

    >>> three_sat_to_one_in_three_sat(ThreeSat(3, [[1, 2, 3]]))
    OneInThreeSat(7, [[-1, 4, 5], [2, 5, 6], [-3, 6, 7]])
    """
    return {
        "clause x y z": "(~x | a | b) & (y | b | c) & (~z | c | d)",
        "clause": "new a b c d; ()",
    }
