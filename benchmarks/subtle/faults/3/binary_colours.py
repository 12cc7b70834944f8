"""Colours are written in binary, and the code k is forbidden unless k is a power of two. The higher
codes are left open."""

from rsplay import Coloring, Sat, reduction


def encoded(g, unused):
    k = min(g.k, g.vertices)
    width = max(k - 1, 0).bit_length()

    def differs(v, code):
        return [((v - 1) * width + b + 1) * (-1 if code >> b & 1 else 1) for b in range(width)]

    clauses = [differs(u, c) + differs(v, c) for u, v in g.edges for c in range(k)]
    clauses += [differs(v, c) for v in g.vertex_range for c in unused(range(k, 2**width))]
    return Sat(g.vertices * width, clauses)


@reduction(Coloring, Sat)
def wrong(p):
    return encoded(p, lambda codes: codes[:1])


@reduction(Coloring, Sat)
def right(p):
    return encoded(p, lambda codes: codes)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [1, 6], [2, 3], [2, 4], [2, 5], [2, 6], [3, 4],
        [3, 5], [3, 6], [4, 5], [4, 6], [5, 6]],
    "k": 5,
}  # fmt: skip
