"""A non-terminal of degree 3 or 4 is bypassed if a tree among its neighbours is no dearer than its
star. At degree 4, each three of the neighbours must pass that test too."""

from itertools import combinations

import networkx as nx

from rsplay import SteinerTree, reduction


def bypass(g, smallest):
    cost = dict(zip(g.edges, g.weights, strict=False))
    for v in g.vertex_range:
        arm = {u: cost[min(u, v), max(u, v)] for u in sorted(g.neighbours(v))}
        if v in g.terminals or len(arm) not in (3, 4):
            continue
        new = {e: w for e, w in cost.items() if v not in e}
        for a, b in combinations(arm, 2):
            new[a, b] = min(new.get((a, b), arm[a] + arm[b]), arm[a] + arm[b])
        graph = nx.Graph([(*e, {"weight": w}) for e, w in new.items()])
        groups = [s for n in range(smallest(arm), len(arm) + 1) for s in combinations(arm, n)]
        trees = [nx.minimum_spanning_tree(graph.subgraph(s)).edges for s in groups]
        spans = [sum(new[min(e), max(e)] for e in tree) for tree in trees]
        if all(span <= sum(arm[u] for u in s) for span, s in zip(spans, groups, strict=False)):
            return SteinerTree(g.vertices, list(new), g.terminals, list(new.values()), g.k)
    return g


@reduction(SteinerTree, SteinerTree)
def wrong(p):
    return bypass(p, len)


@reduction(SteinerTree, SteinerTree)
def right(p):
    return bypass(p, lambda arm: 3)


WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [2, 5]],
    "terminals": [2, 3, 4],
    "weights": [2, 2, 2, 4, 1],
    "k": 6,
}
