"""Claim: taking the least weight per open edge, then dropping needless vertices, is within 2.
Wrong: Clarkson's rule also charges that price to the neighbours, or else the ratio is harmonic."""

from fractions import Fraction

from rsplay import WeightedVertexCover, algorithm


def greedy(g, charging):
    near = {v: set(g.neighbours(v)) for v in g.vertex_range}
    weight, order = {v: Fraction(g.weight(v)) for v in near}, []
    while any(near.values()):
        price, v = min((weight[v] / len(near[v]), v) for v in near if near[v])
        order.append(v)
        for u in near.pop(v):
            near[u].remove(v)
            if charging:
                weight[u] -= price
    cover = set(order)
    for v in sorted(order, key=g.weight, reverse=True):
        if cover.issuperset(g.neighbours(v)):
            cover.remove(v)
    return cover


@algorithm(WeightedVertexCover, ratio=2)
def wrong(g):
    return greedy(g, charging=False)


@algorithm(WeightedVertexCover, ratio=2)
def right(g):
    return greedy(g, charging=True)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [1, 6]],
    "weights": [61, 12, 15, 20, 30, 60],
}
