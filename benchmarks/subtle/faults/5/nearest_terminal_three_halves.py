"""Grows a Steiner tree by shortest paths to the nearest terminal, from the best start, and claims
the ratio 3/2. With enough terminals round a hub that no path visits, the ratio tends to 2."""

import itertools
from fractions import Fraction

import networkx as nx

from rsplay import SteinerTree, algorithm


def grown(p):
    graph, trees = nx.Graph(), []
    graph.add_nodes_from(p.vertex_range)
    graph.add_weighted_edges_from((u, v, w) for (u, v), w in zip(p.edges, p.weights, strict=True))
    for start in p.terminals:
        reached, tree = {start}, []
        while missing := set(p.terminals) - reached:
            distance, paths = nx.multi_source_dijkstra(graph, reached)
            if not missing <= set(distance):
                return None
            path = paths[min(missing, key=distance.get)]
            tree += [sorted(edge) for edge in itertools.pairwise(path)]
            reached.update(path)
        trees.append(tree)
    return min(trees, key=lambda tree: sum(graph[u][v]["weight"] for u, v in tree), default=[])


@algorithm(SteinerTree, ratio=Fraction(3, 2))
def wrong(p):
    return grown(p)


@algorithm(SteinerTree, ratio=2)
def right(p):
    return grown(p)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [1, 5], [1, 6], [2, 3], [3, 4], [4, 5], [5, 6]],
    "terminals": [2, 3, 4, 5, 6],
    "weights": [10, 10, 10, 10, 10, 19, 19, 19, 19],
}
