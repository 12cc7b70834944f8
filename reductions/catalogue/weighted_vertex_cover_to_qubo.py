"""A penalty for each edge, above every weight."""

from collections.abc import Collection, Sequence

from problems import QUBO, WeightedVertexCover
from reductions.algebra import Model, as_bits, picked, total
from reductions.naming import same_parts
from reductions.reduction import reduction

SIZE = {"variables": "vertices", "terms": "vertices + edges", "bits": "bits + lg(edges) + 1"}


@reduction(
    WeightedVertexCover, QUBO, SIZE, optimum=lambda p, weight: weight - _penalty(p) * len(p.edges)
)
def weighted_vertex_cover_to_qubo(p: WeightedVertexCover, penalty: int | None = None) -> QUBO:
    """Each chosen vertex adds its weight to the energy, and each edge without a chosen end adds A.

    A cover has its weight as energy. A exceeds every weight, so choosing one end of such an edge
    lowers the energy, and any bits lead to a cover that is at least as good.
    """
    penalty = _penalty(p) if penalty is None else penalty
    model = Model()
    x = model.bits("x", p.vertex_range, p.name_of)
    bare = total((1 - x[u]) * (1 - x[v]) for u, v in p.edges)
    return model.qubo(penalty * bare + total(p.weight(v) * x[v] for v in x), p.k)


def _penalty(p: WeightedVertexCover) -> int:
    return max(p.weights, default=0) + 1


same_parts(weighted_vertex_cover_to_qubo, variables="vertices")


@weighted_vertex_cover_to_qubo.forward
def set_bits(p: WeightedVertexCover, chosen: Collection[int]) -> list[int]:
    return as_bits(p.vertex_range, chosen)


@weighted_vertex_cover_to_qubo.back
def add_an_end_of_each_bare_edge(p: WeightedVertexCover, bits: Sequence[int]) -> list[int]:
    chosen = set(picked(p.vertex_range, bits))
    return sorted(chosen.union(u for u, v in p.edges if v not in chosen))
