"""Claim: triangle rows among vertices at most two steps apart make the edge bits a true cut.
Wrong: the graph must be made chordal, and the short chords of a long hole do not triangulate it."""

from itertools import combinations

import networkx as nx

from rsplay import ILP, MaxCut, reduction


def program(g, complete):
    weight = {tuple(sorted(edge)): w for edge, w in zip(g.edges, g.weights)}
    filled = complete(nx.Graph(list(weight)))
    x = {pair: i for i, pair in enumerate(sorted(tuple(sorted(e)) for e in filled.edges), 1)}
    rows = []
    for triple in combinations(sorted(filled), 3):
        sides = [x.get(pair) for pair in combinations(triple, 2)]
        if all(sides):
            rows.append(([(side, 1) for side in sides], "<=", 2))
            rows += [([(s, 1 if s == cut else -1) for s in sides], "<=", 0) for cut in sides]
    costs = [weight.get(pair, 0) for pair in x]
    return ILP(len(x), rows, upper=[1] * len(x), costs=costs, maximize=True, limit=g.k)


@reduction(MaxCut, ILP)
def wrong(g):
    return program(g, lambda graph: nx.power(graph, 2))


@reduction(MaxCut, ILP)
def right(g):
    return program(g, lambda graph: nx.complete_to_chordal_graph(graph)[0])


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [1, 7]],
    "weights": [1, 1, 1, 1, 1, 1, 1],
    "k": 7,
}
