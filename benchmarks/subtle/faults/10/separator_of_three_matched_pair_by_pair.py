"""Claim: two sides of a cut of three vertices colour together if they can agree on each pair.
Wrong: they may agree on every pair and still have no pattern of all three in common."""

from itertools import combinations

import networkx as nx

from rsplay import Coloring, turing_reduction


def split(g, ask, largest):
    graph = nx.empty_graph(g.vertex_range)
    graph.add_edges_from(g.edges)

    def allows(side, u, v, same):
        """Can this side be coloured with u and v alike, or else with them apart?"""
        if same and g.adjacent(u, v):
            return False
        name = {w: u if same and w == v else w for w in side}
        edges = [(name[a], name[b]) for a, b in g.edges if a in side and b in side]
        edges += [] if same else [(u, v)]
        return ask(Coloring(g.vertices, sorted({tuple(sorted(e)) for e in edges}), g.k))

    for size in range(2, largest + 1):
        for cut in combinations(graph, size):
            pieces = list(nx.connected_components(graph.subgraph(set(graph) - set(cut))))
            if len(pieces) > 1:
                sides = pieces[0] | set(cut), set(graph) - pieces[0]
                return all(
                    any(all(allows(side, u, v, same) for side in sides) for same in (False, True))
                    for u, v in combinations(cut, 2)
                )
    return ask(g)


@turing_reduction(Coloring, Coloring, calls=12, oracle="decision")
def wrong(g, ask):
    return split(g, ask, largest=3)


@turing_reduction(Coloring, Coloring, calls=12, oracle="decision")
def right(g, ask):
    return split(g, ask, largest=2)


WITNESS = {
    "vertices": 7,
    "edges": [
        [1, 4],
        [1, 5],
        [1, 7],
        [2, 4],
        [2, 6],
        [2, 7],
        [3, 5],
        [3, 6],
        [3, 7],
        [4, 5],
        [4, 6],
        [5, 6],
    ],
    "k": 3,
}
