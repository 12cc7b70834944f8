from typing import Any

from problems import Ask, Minimize, QuadraticProblem, VectorOf


class QUBO(QuadraticProblem):
    """Are there bits whose energy, the sum of c·xi·xj over the terms, is at most the limit?

    A certificate lists the bit of each variable.
    """

    assumed = True
    limit: int
    certificate = VectorOf("variables", range(2))
    objective = Minimize(
        lambda p, bits: p.energy(bits),
        bound="limit",
        noun="energy",
        span=lambda p: p.reach(),
        signed=True,
    )

    def to_dimod(self) -> Any:
        """A `BinaryQuadraticModel`. Its labels are the names, or else the numbers."""
        from problems.shapes.libraries import quadratic_model

        return quadratic_model(self, "BINARY")

    def self_reduce(self, ask: Ask) -> list[int]:
        """Delete each variable that may be 0. Those that stay are 1 in every certificate left."""
        ones = set(self.needed("variables", ask))
        return [int(v in ones) for v in self.variable_range]
