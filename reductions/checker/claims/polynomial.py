"""The claim that an algorithm takes polynomial time. `growth` tests it, as it does for any map."""

from typing import Any, ClassVar, Self

from reductions.algorithms import Algorithm
from reductions.checker.claims.claim import Claim


class IsPolynomial(Claim):
    """It does not pass unless the growth was measured."""

    name, about, words, needs_growth = "polynomial", Algorithm, "takes polynomial time", True
    faults: ClassVar = {}

    @classmethod
    def made_by(cls, algorithm: Algorithm[Any]) -> Self | None:
        return cls() if algorithm.polynomial else None
