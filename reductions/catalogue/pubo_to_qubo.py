"""A bit for a product of two, held to it by a penalty (Rosenberg, 1975)."""

from collections.abc import Iterator, Sequence
from math import prod

from problems import PUBO, QUBO
from reductions.algebra import Model, total
from reductions.naming import parts_of, same_parts
from reductions.reduction import reduction
from reductions.sizes import require_room

SIZE = {
    "variables": "variables + factors",
    "terms": "terms + 4*factors",
    "bits": "bits + lg(terms) + lg(factors) + 3",
}


@reduction(PUBO, QUBO, SIZE, optimum=lambda p, energy: energy - p.coefficients.get((), 0))
def pubo_to_qubo(p: PUBO) -> QUBO:
    """While a term has more than two factors, its first two, a and b, give way to a new bit y.

    The penalty A·(ab - 2ay - 2by + 3y) is 0 if y = ab, and otherwise A or more. Terms that begin
    alike share their new bits. A exceeds all that the terms of more than two factors can add or
    take away together, so putting the new bits right always lowers the energy.
    """
    model = Model()
    x = model.bits("x", p.variable_range, p.name_of)
    y = model.bits("y", _beginnings(p), p.name_of)
    bit = {(v,): each for v, each in x.items()} | y
    wrong = total(
        bit[both[:-1]] * x[both[-1]] - 2 * (bit[both[:-1]] + x[both[-1]]) * y[both] + 3 * y[both]
        for both in y
    )
    energy = total(
        c * prod(bit[piece] for piece in (factors[:-1], factors[-1:]) if piece)
        for factors, c in p.coefficients.items()
    )
    penalty = 1 + sum(abs(c) for factors, c in p.coefficients.items() if len(factors) > 2)
    return model.qubo(energy + penalty * wrong, p.limit)


def _beginnings(p: PUBO) -> list[tuple[int, ...]]:
    """The products that get a bit: the first two factors of a longer term, its first three, ..."""
    require_room(sum(len(factors) ** 2 // 2 for factors in p.coefficients), "factors")
    return sorted({factors[:n] for factors in p.coefficients for n in range(2, len(factors))})


same_parts(pubo_to_qubo, "variables")


@parts_of(pubo_to_qubo, "variables", "variable ...")
def _variables(p: PUBO) -> Iterator[object]:
    yield from ((v,) for v in p.variable_range)
    yield from _beginnings(p)


@pubo_to_qubo.forward
def add_products(p: PUBO, bits: Sequence[int]) -> list[int]:
    return [*bits, *(prod(bits[v - 1] for v in factors) for factors in _beginnings(p))]


@pubo_to_qubo.back
def drop_products(p: PUBO, bits: Sequence[int]) -> list[int]:
    return list(bits[: p.variables])
