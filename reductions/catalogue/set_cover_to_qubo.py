"""A binary count for each element (Lucas, 2014, sections 5.1 and 2.4)."""

from collections.abc import Collection, Sequence

from problems import QUBO, SetCover
from reductions.algebra import Model, as_bits, digits, picked, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {
    "variables": "sets + members",
    "terms": "sets**2 + 2*members*lg(sets)",
    "bits": "bits + 2*lg(sets) + lg(elements) + 4",
}


@reduction(SetCover, QUBO, SIZE, optimum=lambda p, cost: cost - _penalty(p) * p.elements)
def set_cover_to_qubo(p: SetCover, penalty: int | None = None) -> QUBO:
    """The energy is the cost plus, for each element, A·(the chosen sets with it - 1 - extra)².

    With the right extras, a cover has its cost as energy. A bare element pays A or more, which is
    above the cost of any set that would cover it. So any bits lead to a cover that costs no more
    than their energy. If no set holds some element, the limit is put out of reach.
    """
    penalty = _penalty(p) if penalty is None else penalty
    model = Model()
    x = model.bits("x", p.positions)
    misses = total(
        (total(x[i] for i in sets) - 1 - model.number(f"extra_{p.name_of(e)}", _most(sets))) ** 2
        for e, sets in enumerate(p.holders(), start=1)
    )
    energy = penalty * misses + total(p.costs[i] * x[i] for i in x)
    return model.qubo(energy, min(p.k, sum(p.costs)) if all(p.holders()) else -1)


def _penalty(p: SetCover) -> int:
    return max(p.costs, default=0) + 1


def _most(holders: Sequence[int]) -> int:
    return max(0, len(holders) - 1)


same_parts(set_cover_to_qubo, variables="sets")


@set_cover_to_qubo.forward
def set_bits(p: SetCover, chosen: Collection[int]) -> list[int]:
    bits = as_bits(p.positions, chosen)
    extras = (digits(sum(bits[i] for i in sets) - 1, _most(sets)) for sets in p.holders())
    return bits + [bit for extra in extras for bit in extra]


@set_cover_to_qubo.back
def cover_what_is_bare(p: SetCover, bits: Sequence[int]) -> list[int]:
    chosen = set(picked(p.positions, bits))
    for sets in p.holders():
        if chosen.isdisjoint(sets):
            chosen.update(sets[:1])
    return sorted(chosen)
