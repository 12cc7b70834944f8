"""Takes the inner vertices of a depth-first forest, drops the needless ones, and keeps the best
over all roots. That does not bring the ratio of 2 down to 4/3."""

from rsplay import VertexCover, algorithm


def cover_from(g, root):
    seen, cover = set(), set()

    def visit(v):
        seen.add(v)
        for u in sorted(g.neighbours(v)):
            if u not in seen:
                cover.add(v)
                visit(u)

    for v in [root, *g.vertex_range]:
        if v not in seen:
            visit(v)
    for v in sorted(cover, key=lambda v: (len(g.neighbours(v)), v)):
        if cover.issuperset(g.neighbours(v)):
            cover.remove(v)
    return cover


@algorithm(VertexCover, ratio=4 / 3)
def wrong(g):
    return min((cover_from(g, v) for v in g.vertex_range), key=len, default=set())


@algorithm(VertexCover, ratio=2)
def right(g):
    return min((cover_from(g, v) for v in g.vertex_range), key=len, default=set())


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 3], [1, 6], [1, 7], [2, 4], [2, 5], [2, 8], [3, 4], [3, 5], [3, 8],
        [4, 6], [4, 7], [5, 6], [5, 7], [6, 8]],
}  # fmt: skip
