"""Steiner points are added one at a time, while that shortens the spanning tree of the distances.
Two points may pay only together, or the first may be a mistake."""

import networkx as nx

from rsplay import Sat, SteinerTree, reduction


def connected(g):
    return len(g.components(g.edges)) == 1


def greedy_weight(g):
    graph = nx.empty_graph(g.vertex_range)
    graph.add_weighted_edges_from((*e, w) for e, w in zip(g.edges, g.weights, strict=False))
    far = dict(nx.all_pairs_dijkstra_path_length(graph))

    def spanning(points):
        inside, total = set(sorted(points)[:1]), 0
        while inside != points:
            step, v = min((far[u][v], v) for u in inside for v in points - inside)
            inside, total = inside | {v}, total + step
        return total

    points = set(g.terminals)
    while True:
        best = min((points | {v} for v in g.vertex_range), key=spanning)
        if spanning(best) >= spanning(points):
            return spanning(points)
        points = best


@reduction(SteinerTree, Sat, precondition=connected)
def wrong(p):
    return Sat(0, [] if greedy_weight(p) <= p.k else [[]])


WITNESS = {
    "vertices": 6,
    "edges": [[1, 5], [2, 5], [3, 6], [4, 6], [5, 6], [1, 2], [3, 4], [2, 3]],
    "terminals": [1, 2, 3, 4],
    "weights": [4, 4, 4, 4, 4, 7, 7, 7],
    "k": 20,
}
