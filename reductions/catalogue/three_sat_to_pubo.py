"""A product for each clause."""

from collections.abc import Collection, Sequence
from math import prod

from problems import PUBO, ThreeSat
from reductions.algebra import Model, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {
    "variables": "variables",
    "terms": "8*clauses",
    "factors": "12*clauses",
    "bits": "lg(clauses)",
}


@reduction(ThreeSat, PUBO, SIZE, optimum=lambda _p, _value: 0, parsimonious=True)
def three_sat_to_pubo(p: ThreeSat) -> PUBO:
    """A clause becomes the product of 1 - x for each literal x, and of x for each literal ¬x.

    That is 1 if the clause is false, and otherwise 0. So the energy counts the false clauses.

    >>> three_sat_to_pubo(ThreeSat(3, [[1, -2, -3]]))
    PUBO(3, [[1, 2, 3, -1], [2, 3, 1]], 0)
    """
    x = Model().bits("x", range(1, p.variables + 1))
    false = total(prod(1 - x[v] if v > 0 else x[-v] for v in clause) for clause in p.clauses)
    return PUBO(p.variables, [(*factors, c) for factors, c in false.coefficients.items()], 0)


same_parts(three_sat_to_pubo, "variables")


@three_sat_to_pubo.forward
def bits_of_literals(_: ThreeSat, literals: Collection[int]) -> list[int]:
    return [int(literal > 0) for literal in sorted(literals, key=abs)]


@three_sat_to_pubo.back
def literals_of_bits(_: ThreeSat, bits: Sequence[int]) -> list[int]:
    return [v if bit else -v for v, bit in enumerate(bits, start=1)]
