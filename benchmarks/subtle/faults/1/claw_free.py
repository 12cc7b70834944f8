"""A 2-connected graph without a claw is taken to be Hamiltonian."""

from itertools import combinations

import networkx

from rsplay import GraphProblem, HamiltonianCycle, reduction


def _has_claw(g: GraphProblem) -> bool:
    return any(
        not (g.adjacent(a, b) or g.adjacent(a, c) or g.adjacent(b, c))
        for v in g.vertex_range
        for a, b, c in combinations(g.neighbours(v), 3)
    )


@reduction(HamiltonianCycle, HamiltonianCycle)
def wrong(g: HamiltonianCycle) -> HamiltonianCycle:
    if not 3 <= g.vertices <= 30 or _has_claw(g) or not networkx.is_biconnected(g.to_networkx()):
        return g
    return HamiltonianCycle(3, [[1, 2], [2, 3], [1, 3]])


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [1, 3], [1, 7], [2, 3], [2, 8], [3, 9], [4, 5], [4, 6], [4, 7], [5, 6],
        [5, 8], [6, 9]],
}  # fmt: skip
