"""A penalty on the square of the sum of the spins (Lucas, 2014, section 2.2)."""

from collections.abc import Collection, Sequence
from itertools import combinations

from problems import GraphBisection, Ising
from reductions.naming import same_parts
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {"variables": "vertices", "terms": "vertices**2", "bits": "bits + 2*lg(vertices) + 2"}


@reduction(GraphBisection, Ising, SIZE, optimum=lambda p, weight: _energy(p, weight))
def graph_bisection_to_ising(p: GraphBisection) -> Ising:
    """A spin is the side of its vertex. Each two are coupled by A less the weight of their edge.

    Up to a constant, the energy is twice the cut plus A/2 times the square of the sum of the spins.
    While the sides differ by 2 or more, moving a vertex to the smaller one saves 2A at least. A
    exceeds the weight of the edges at any vertex, so any spins lead to a bisection as good.
    """
    require_items(p.vertices**2 // 2, "terms")
    penalty, pairs = _penalty(p), combinations(p.vertex_range, 2)
    return Ising(p.vertices, [(u, v, penalty - p.weight(u, v)) for u, v in pairs], _energy(p, p.k))


def _penalty(p: GraphBisection) -> int:
    return 1 + max(
        (sum(p.weight(u, v) for v in p.neighbours(u)) for u in p.vertex_range), default=0
    )


def _energy(p: GraphBisection, cut: int) -> int:
    return 2 * cut - sum(p.weights) - _penalty(p) * (p.vertices // 2)


same_parts(graph_bisection_to_ising, variables="vertices")


@graph_bisection_to_ising.forward
def set_spins(p: GraphBisection, half: Collection[int]) -> list[int]:
    up = set(half)
    return [1 if v in up else -1 for v in p.vertex_range]


@graph_bisection_to_ising.back
def even_out(p: GraphBisection, spins: Sequence[int]) -> list[int]:
    up_first = sorted(p.vertex_range, key=lambda v: -spins[v - 1])
    least, most = p.halves
    return sorted(up_first[: max(least, min(list(spins).count(1), most))])
