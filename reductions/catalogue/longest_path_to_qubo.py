"""A bit for each vertex and turn, and one for each turn after the end of the path."""

from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise, permutations

from problems import QUBO, LongestPath
from problems.shapes.graph import Edge
from reductions.algebra import Model, as_bits, picked, total
from reductions.constructions.tables import cells
from reductions.naming import parts_of
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {
    "variables": "vertices**2 + vertices",
    "terms": "2*(vertices + 1)**3",
    "bits": "bits + 2*lg(vertices + 4) + 2",
}


@reduction(LongestPath, QUBO, SIZE, optimum=lambda p, length: -length - p.vertices * _penalty(p))
def longest_path_to_qubo(p: LongestPath) -> QUBO:
    """Each of n turns holds one vertex, or is idle. The energy falls by each edge that is walked.

    A turn with s ones adds A·(s - 1)². A is also paid for a vertex in two turns, for successive
    vertices without an edge, and for a vertex after an idle turn. So a path has minus its length as
    energy. Bits that pay A m times gain at most n + 4m times the greatest weight, which is less.
    """
    require_items(2 * p.vertices**3, "terms")
    model, penalty, turns = Model(), _penalty(p), p.vertex_range
    x = model.bits("x", cells(p.vertices, p.vertices), p.name_of, str)
    idle = model.bits("idle", turns)
    held = {t: total(x[v, t] for v in p.vertex_range) for t in turns}
    wrong = total((held[t] + idle[t] - 1) ** 2 for t in turns)
    wrong += total(x[v, s] * x[v, t] for v in p.vertex_range for s, t in combinations(turns, 2))
    wrong += total(idle[now] * held[then] for now, then in pairwise(turns))
    gain = total(
        p.arcs.get((u, v), -penalty) * x[u, now] * x[v, then]
        for u, v in permutations(p.vertex_range, 2)
        for now, then in pairwise(turns)
    )
    return model.qubo(penalty * wrong - gain, -p.k)


def _penalty(p: LongestPath) -> int:
    return (p.vertices + 4) * max(p.weights, default=0) + 1


@parts_of(longest_path_to_qubo, "variables", at="vertex turn", idle="turn")
def _variables(p: LongestPath) -> Iterator[tuple[object, ...]]:
    yield from (("at", *cell) for cell in cells(p.vertices, p.vertices))
    yield from (("idle", turn) for turn in p.vertex_range)


@longest_path_to_qubo.forward
def set_turns(p: LongestPath, edges: Sequence[Edge]) -> list[int]:
    path = p.vertices_of(edges)
    held = as_bits(cells(p.vertices, p.vertices), ((v, t) for t, v in enumerate(path, start=1)))
    return held + [int(turn > len(path)) for turn in p.vertex_range]


@longest_path_to_qubo.back
def read_turns(p: LongestPath, bits: Sequence[int]) -> list[Edge]:
    vertex = {turn: v for v, turn in picked(cells(p.vertices, p.vertices), bits)}
    return p.edges_of(vertex[turn] for turn in sorted(vertex))
