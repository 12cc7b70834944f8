"""Only legs to one of a city's four nearest neighbours, or of a least spanning tree, are kept. The
best tour may need another leg, such as a second one between clusters."""

from itertools import combinations, permutations

import networkx as nx

from rsplay import TSP, reduction


def metric(p):
    d, cities = p.distance, p.city_range
    symmetric = all(d(u, v) == d(v, u) for u, v in combinations(cities, 2))
    return symmetric and all(d(u, w) <= d(u, v) + d(v, w) for u, v, w in permutations(cities, 3))


def sparse(p):
    d, cities = p.distance, p.city_range
    graph = nx.Graph([(u, v, {"weight": d(u, v)}) for u, v in combinations(cities, 2)])
    kept = nx.minimum_spanning_tree(graph)
    for u in graph:
        radius = max(sorted(d(u, v) for v in graph[u])[:4])
        kept.add_edges_from((u, v) for v in graph[u] if d(u, v) <= radius)
    rows = [[d(u, v) if kept.has_edge(u, v) else p.limit + 1 for v in cities] for u in cities]
    return TSP(rows, p.limit)


@reduction(TSP, TSP, precondition=metric)
def wrong(p):
    return sparse(p)


WITNESS = {
    "distances": [[0, 1, 2, 3, 4, 10, 11, 12, 13, 14], [1, 0, 1, 2, 3, 9, 10, 11, 12, 13],
        [2, 1, 0, 1, 2, 8, 9, 10, 11, 12], [3, 2, 1, 0, 1, 7, 8, 9, 10, 11],
        [4, 3, 2, 1, 0, 6, 7, 8, 9, 10], [10, 9, 8, 7, 6, 0, 1, 2, 3, 4],
        [11, 10, 9, 8, 7, 1, 0, 1, 2, 3], [12, 11, 10, 9, 8, 2, 1, 0, 1, 2],
        [13, 12, 11, 10, 9, 3, 2, 1, 0, 1], [14, 13, 12, 11, 10, 4, 3, 2, 1, 0]],
    "limit": 28,
}  # fmt: skip
