"""Claim: in an unweighted graph, as in a tree, some longest path holds a most central vertex.
Wrong: the centre may lie on a short cut, which every longest path avoids."""

import networkx as nx

from rsplay import LongestPath, algorithm


def centres(g):
    if g.directed or len(set(g.weights)) > 1:
        return g.vertex_range
    graph = nx.Graph(list(g.edges))
    return [v for part in nx.connected_components(graph) for v in nx.center(graph.subgraph(part))]


def longest_through(g, anchors):
    """Grows a path at both ends from each anchor, keeping the best for its vertices and ends."""
    layer = {(1 << v, v, v): (0, (v,)) for v in anchors}
    out = {v: [(w, c) for (u, w), c in g.arcs.items() if u == v] for v in g.vertex_range}
    into = {v: [(u, c) for (u, w), c in g.arcs.items() if w == v] for v in g.vertex_range}
    best = (0, ())
    while layer:
        best, longer = max(best, *layer.values()), {}
        for (used, first, last), (weight, path) in layer.items():
            steps = [(v, c, (*path, v)) for v, c in out[last] if not used >> v & 1]
            steps += [(v, c, (v, *path)) for v, c in into[first] if not used >> v & 1]
            for v, c, new in steps:
                key = used | 1 << v, new[0], new[-1]
                if key not in longer or longer[key][0] < weight + c:
                    longer[key] = weight + c, new
        layer = longer
    return [list(leg) if g.directed else sorted(leg) for leg in nx.utils.pairwise(best[1])]


@algorithm(LongestPath)
def wrong(g):
    return longest_through(g, centres(g))


@algorithm(LongestPath)
def right(g):
    return longest_through(g, g.vertex_range)


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [7, 8], [3, 9], [6, 9]],
}
