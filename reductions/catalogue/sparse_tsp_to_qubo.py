"""A bit for each vertex and turn (Lucas, 2014, section 7.2; see docs/errata.md)."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from problems import QUBO, SparseTSP, legs
from reductions.algebra import Model, total
from reductions.constructions.tables import bits_of_order, cells, one_in_each_line, order_of_bits
from reductions.naming import parts_of
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {
    "variables": "vertices**2",
    "terms": "2*vertices**3",
    "bits": "bits + lg(edges) + lg(vertices) + 3",
}


@reduction(SparseTSP, QUBO, SIZE, optimum=lambda p, length: length - 2 * p.vertices * _penalty(p))
def sparse_tsp_to_qubo(p: SparseTSP, penalty: int | None = None) -> QUBO:
    """Vertices in successive turns add the weight of their edge, or A if they have none.

    A vertex or a turn with s ones adds A·(s - 1)². So a tour has its length as energy, and all
    other bits have A or more. A exceeds the sum of the weights, and so every tour: to exceed each
    weight is not enough here, since a vertex that is left out may fit in nowhere. Under three
    vertices, the limit is put out of reach.
    """
    penalty = _penalty(p) if penalty is None else penalty
    require_items(2 * p.vertices**3, "terms")
    model, turns = Model(), list(legs(p.vertex_range))
    x = model.bits("x", _variables(p), p.name_of, str)
    length = total(
        p.arcs.get((u, v), penalty) * x[u, now] * x[v, then]
        for u, v in permutations(p.vertex_range, 2)
        for now, then in turns
    )
    limit = min(p.limit, penalty - 1) if p.vertices >= 3 else -1
    return model.qubo(penalty * one_in_each_line(x, p.vertices) + length, limit)


def _penalty(p: SparseTSP) -> int:
    return sum(p.weights) + 1


@parts_of(sparse_tsp_to_qubo, "variables", "vertex turn")
def _variables(p: SparseTSP) -> Iterator[tuple[int, int]]:
    return cells(p.vertices, p.vertices)


@sparse_tsp_to_qubo.forward
def set_turns(p: SparseTSP, tour: Sequence[int]) -> list[int]:
    return bits_of_order(tour)


@sparse_tsp_to_qubo.back
def read_turns(p: SparseTSP, bits: Sequence[int]) -> list[int]:
    return order_of_bits(p.vertices, bits)
