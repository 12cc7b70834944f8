"""Tries at most half as many branch points as there are terminals, as if each served two terminals
of its own. A tree on t terminals can have t - 2 of them."""

from itertools import combinations

import networkx as nx

from rsplay import SteinerTree, algorithm


def best_tree(g, most):
    if len(g.terminals) < 2:
        return []
    h = nx.Graph()
    h.add_nodes_from(g.vertex_range)
    h.add_weighted_edges_from((u, v, g.weight(u, v)) for u, v in g.edges)
    reach = nx.node_connected_component(h, min(g.terminals))
    if not reach.issuperset(g.terminals):
        return None
    routes = dict(nx.all_pairs_dijkstra(h))
    others = sorted(reach - set(g.terminals))

    def join(points):
        inside, *outside = [*g.terminals, *points]
        inside, total, edges = [inside], 0, set()
        while outside:
            length, u, v = min((routes[u][0][v], u, v) for u in inside for v in outside)
            total += length
            edges.update(nx.utils.pairwise(routes[u][1][v]))
            inside.append(v)
            outside.remove(v)
        return total, sorted(edges)

    _, edges = min(join(s) for size in range(most + 1) for s in combinations(others, size))
    return [sorted(e) for e in nx.minimum_spanning_tree(h.edge_subgraph(edges)).edges]


@algorithm(SteinerTree)
def wrong(g):
    return best_tree(g, len(g.terminals) // 2)


@algorithm(SteinerTree)
def right(g):
    return best_tree(g, len(g.terminals) - 2)


WITNESS = {
    "vertices": 8,
    "edges": [[1, 6], [2, 6], [6, 7], [3, 7], [7, 8], [4, 8], [5, 8], [1, 2], [1, 7], [2, 7],
        [3, 6], [3, 8], [6, 8], [4, 5], [4, 7], [5, 7]],
    "terminals": [1, 2, 3, 4, 5],
    "weights": [3, 3, 3, 3, 3, 3, 3, 5, 5, 5, 5, 5, 5, 5, 5, 5],
}  # fmt: skip
