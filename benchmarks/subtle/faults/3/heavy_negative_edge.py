"""A negative edge is contracted if it outweighs the two heaviest other edges at one of its ends. It
must outweigh all of them together."""

from collections import Counter

from rsplay import MaxCut, reduction


def contract(g, rivals):
    weight = dict(zip(g.edges, g.weights, strict=False))
    for (u, v), w in weight.items():
        around = [[abs(c) for e, c in weight.items() if x in e and e != (u, v)] for x in (u, v)]
        if w < 0 and any(-w >= sum(sorted(side, reverse=True)[:rivals]) for side in around):
            new = Counter()
            for edge, c in weight.items():
                if edge != (u, v):
                    new[tuple(sorted(u if x == v else x for x in edge))] += c
            return MaxCut(g.vertices, list(new), list(new.values()), g.k)
    return g


@reduction(MaxCut, MaxCut)
def wrong(p):
    return contract(p, 2)


@reduction(MaxCut, MaxCut)
def right(p):
    return contract(p, None)


WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [2, 4], [2, 5]],
    "weights": [-2, 1, 1, 1, -1, -1, -1],
    "k": 1,
}
