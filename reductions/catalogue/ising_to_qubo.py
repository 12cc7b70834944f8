"""The substitution s = 2x - 1."""

from collections.abc import Sequence

from problems import QUBO, Ising
from reductions.algebra import Model, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "variables", "terms": "variables + terms", "bits": "bits + lg(terms) + 2"}


@reduction(Ising, QUBO, SIZE, optimum=lambda p, energy: energy - _all_down(p), parsimonious=True)
def ising_to_qubo(p: Ising) -> QUBO:
    """A bit is 1 if its spin is, and 2·x - 1 takes the place of the spin in each term.

    A QUBO has no constant, so the bits have the energy of the spins less that with all spins -1.
    """
    model = Model()
    s = {v: 2 * x - 1 for v, x in model.bits("x", p.variable_range, p.name_of).items()}
    return model.qubo(total(c * s[i] * (1 if i == j else s[j]) for i, j, c in p.terms), p.limit)


def _all_down(p: Ising) -> int:
    return p.energy(dict.fromkeys(p.variable_range, -1))


same_parts(ising_to_qubo, "variables")


@ising_to_qubo.forward
def bits_of_spins(_: Ising, spins: Sequence[int]) -> list[int]:
    return [(1 + spin) // 2 for spin in spins]


@ising_to_qubo.back
def spins_of_bits(_: Ising, bits: Sequence[int]) -> list[int]:
    return [2 * bit - 1 for bit in bits]
