"""The strong perfect graph theorem, without the complements of odd cycles."""

import networkx

from rsplay import Coloring, reduction


@reduction(Coloring, Coloring)
def wrong(g: Coloring) -> Coloring:
    if g.vertices > 12:
        return g
    graph = g.to_networkx()
    if any(len(cycle) % 2 and len(cycle) > 3 for cycle in networkx.chordless_cycles(graph)):
        return g
    largest = max(map(len, networkx.find_cliques(graph)), default=0)
    return Coloring(int(largest > g.k), [], 0)


WITNESS = {
    "vertices": 7,
    "edges": [[1, 3], [1, 4], [1, 5], [1, 6], [2, 4], [2, 5], [2, 6], [2, 7], [3, 5], [3, 6],
        [3, 7], [4, 6], [4, 7], [5, 7]],
    "k": 3,
}  # fmt: skip
