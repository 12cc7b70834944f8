"""The substitution x = (1 + s)/2, with the energy times 4 to keep it whole."""

from collections.abc import Sequence

from problems import QUBO, Ising
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "variables", "terms": "variables + terms", "bits": "bits + lg(2*terms + 4)"}


@reduction(QUBO, Ising, SIZE, optimum=lambda p, energy: 4 * energy - _offset(p), parsimonious=True)
def qubo_to_ising(p: QUBO) -> Ising:
    """A bit is 1 if its spin is. Then 4·xi·xj is 1 + si + sj + si·sj, and 4·xi is 2 + 2·si.

    So the spins have four times the energy of the bits, less a constant.

    >>> qubo_to_ising(QUBO(2, [[1, 2, -1]], -1))
    Ising(2, [[1, 1, -1], [1, 2, -1], [2, 2, -1]], -3)
    """
    fields = [(v, v, c) for i, j, c in p.terms for v in (i, j)]
    couplings = [(i, j, c) for i, j, c in p.terms if i != j]
    return Ising(p.variables, fields + couplings, 4 * p.limit - _offset(p))


def _offset(p: QUBO) -> int:
    return sum(2 * c if i == j else c for i, j, c in p.terms)


same_parts(qubo_to_ising, "variables")


@qubo_to_ising.forward
def spins_of_bits(_: QUBO, bits: Sequence[int]) -> list[int]:
    return [2 * bit - 1 for bit in bits]


@qubo_to_ising.back
def bits_of_spins(_: QUBO, spins: Sequence[int]) -> list[int]:
    return [(1 + spin) // 2 for spin in spins]
