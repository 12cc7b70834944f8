"""One new variable stands for false (a textbook proof of a result of Schaefer, 1978)."""

from problems import NaeThreeSat, ThreeSat
from reductions.gadgets.decorator import gadget_reduction


@gadget_reduction(ThreeSat, NaeThreeSat)
def three_sat_to_nae_three_sat() -> dict[str, str]:
    """Every clause gains one new variable, named false, and a link cuts four literals in two.

    The opposite of a solution is one too, so let that variable be false. If x, y and z were false,
    the link would have to be true and false. Conversely, set it exactly if x and y are false.

    >>> three_sat_to_nae_three_sat(ThreeSat(3, [[1, 2, 3], [-1]]))
    NaeThreeSat(5, [[1, 2, 5], [-5, 3, 4], [-1, 4]])
    """
    return {
        "variable x": "new x",
        "frame": "new false",
        "clause x y z": "(x | y | link) & (~link | z | false)",
        "clause x y": "(x | y | false)",
        "clause x": "(x | false)",
        "clause": "(false)",
    }
