"""Asks the landmarks to tell apart only vertices at most two steps from each other. Vertices
further apart can still have the same distances to all landmarks."""

from itertools import combinations

import networkx as nx

from rsplay import GraphProblem, HittingSet, Minimize, SubsetOf, reduction


class MetricDimension(GraphProblem):
    """Are there at most k landmarks whose distances tell all vertices apart?"""

    certificate = SubsetOf("vertices")
    objective = Minimize(len, bound="k")

    def faults(self, chosen):
        for u, v, _, telling in self.pairs():
            if chosen.isdisjoint(telling):
                yield self.fault("{vertices} are not told apart", vertices=[u, v])

    def pairs(self):
        h = nx.Graph(list(self.edges))
        h.add_nodes_from(self.vertex_range)
        d = dict(nx.all_pairs_shortest_path_length(h))
        return [
            (u, v, d[u].get(v), [w for w in self.vertex_range if d[u].get(w) != d[v].get(w)])
            for u, v in combinations(self.vertex_range, 2)
        ]


@reduction(MetricDimension, HittingSet)
def wrong(g):
    return HittingSet(g.vertices, [s for _, _, d, s in g.pairs() if d is None or d <= 2], g.k)


@reduction(MetricDimension, HittingSet)
def right(g):
    return HittingSet(g.vertices, [s for _, _, _, s in g.pairs()], g.k)


WITNESS = {
    "vertices": 9,
    "edges": [[1, 3], [1, 4], [1, 5], [1, 7], [2, 6], [2, 7], [3, 4], [3, 6], [4, 7], [4, 9],
        [6, 7], [7, 8]],
    "k": 2,
}  # fmt: skip
