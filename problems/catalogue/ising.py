from collections.abc import Mapping
from typing import Any

from problems import Minimize, QuadraticProblem
from problems.spaces.spins import SpinsOf


class Ising(QuadraticProblem):
    """Are there spins, each -1 or 1, whose energy is at most the limit?

    A term (i, j, J) adds J·si·sj to the energy, and a term (i, i, h) adds h·si. A certificate lists
    the spin of each variable.

    >>> Ising(2, [[1, 1, 3], [1, 2, -2]]).objective_value([-1, -1])
    -5
    """

    by_name_only = True
    limit: int
    certificate = SpinsOf("variables")
    objective = Minimize(
        lambda p, spins: p.energy(spins),
        bound="limit",
        noun="energy",
        span=lambda p: p.reach(),
        signed=True,
    )

    def energy(self, spin: Mapping[int, int]) -> int:
        """The sum of the terms, given the spin of each variable."""
        return sum(c * spin[i] * (1 if i == j else spin[j]) for i, j, c in self.terms)

    def reach(self) -> tuple[int, int]:
        most = sum(abs(c) for *_, c in self.terms)
        return -most, most

    def to_dimod(self) -> Any:
        """A `BinaryQuadraticModel` in spins. Its labels are the names, or else the numbers."""
        from problems.shapes.libraries import quadratic_model

        return quadratic_model(self, "SPIN")
