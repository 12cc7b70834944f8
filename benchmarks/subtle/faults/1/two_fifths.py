"""McCuaig and Shepherd's bound of 2n/5, without its exceptions on seven vertices."""

import networkx

from rsplay import DominatingSet, reduction


@reduction(DominatingSet, DominatingSet)
def wrong(g: DominatingSet) -> DominatingSet:
    if g.vertices < 5 or min(len(g.neighbours(v)) for v in g.vertex_range) < 2:
        return g
    is_enough = g.k >= 2 * g.vertices // 5 and networkx.is_connected(g.to_networkx())
    return DominatingSet(0, [], 0) if is_enough else g


WITNESS = {"vertices": 7, "edges": [[1, 2], [1, 7], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7]], "k": 2}
