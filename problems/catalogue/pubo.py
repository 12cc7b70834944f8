from typing import Any

from problems import Minimize, PolynomialProblem, Variables, VectorOf, all_of, sum_of


class PUBO(PolynomialProblem):
    """Are there bits whose energy, a polynomial of any degree, is at most the limit?

    A term lists its variables and then its coefficient. A certificate lists the bit of each
    variable.

    >>> PUBO(3, [[1, 2, 3, -5], [2, 1], [7]]).objective_value([1, 1, 1])
    3
    """

    aliases = ("hubo", "hobo", "polynomial")
    by_name_only = True
    limit: int
    certificate = VectorOf("variables", range(2))
    objective = Minimize(
        lambda p, bits: p.energy(bits),
        bound="limit",
        noun="energy",
        modelled=lambda p, bits: sum_of(
            c * all_of(bits[v] == 1 for v in factors) for *factors, c in p.terms
        ),
        signed=True,
    )

    def constraints(self, bits: Variables) -> list[Any]:
        """All bits are allowed."""
        return []
