"""König's theorem, where only odd cycles of up to seven vertices are ruled out."""

import networkx

from rsplay import VertexCover, reduction


@reduction(VertexCover, VertexCover)
def wrong(g: VertexCover) -> VertexCover:
    for start in g.vertex_range:
        reached = {start}
        for length in range(1, 8):
            reached = {w for v in reached for w in g.neighbours(v)}
            if length % 2 and start in reached:
                return g
    matched = len(networkx.max_weight_matching(g.to_networkx()))
    return VertexCover(2, [[1, 2]], int(matched <= g.k))


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [1, 9], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [7, 8], [8, 9]],
    "k": 4,
}
