"""Claim: single swaps that relieve a busiest vertex bring a spanning tree within 1 of least degree.
Wrong: Furer and Raghavachari also relieve vertices one below the top, which block such swaps."""

import networkx as nx

from rsplay import GraphProblem, Minimize, TreeOf, algorithm


def greatest_degree(g, tree):
    return max((tree.degree(v) for v in g.vertex_range), default=0)


class LowDegreeTree(GraphProblem):
    """Is there a spanning tree in which no vertex has more than k edges?"""

    certificate = TreeOf("edges")
    objective = Minimize(greatest_degree, bound="k", span=lambda g: (0, g.vertices), counts=True)

    def faults(self, tree):
        yield from ()


def swap(g, tree):
    top = max(degree for _, degree in tree.degree)
    for u, v in g.edges:
        if not tree.has_edge(u, v) and max(tree.degree[u], tree.degree[v]) <= top - 2:
            for a, b in nx.utils.pairwise(nx.shortest_path(tree, u, v)):
                if tree.degree[b] == top:
                    tree.remove_edge(a, b)
                    tree.add_edge(u, v)
                    return True
    return False


@algorithm(LowDegreeTree, plus=1)
def wrong(g):
    if g.vertices < 2:
        return []
    graph = nx.empty_graph(g.vertex_range)
    graph.add_edges_from(g.edges)
    if not nx.is_connected(graph):
        return None
    tree = nx.Graph(list(nx.bfs_edges(graph, 1)))
    while swap(g, tree):
        pass
    return [sorted(edge) for edge in tree.edges]


WITNESS = {
    "vertices": 9,
    "edges": [
        *([1, 2], [1, 3], [1, 4], [1, 5], [2, 3], [4, 5]),
        *([2, 6], [2, 7], [6, 7], [5, 8], [5, 9], [8, 9]),
    ],
}
