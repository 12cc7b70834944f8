"""In cluster deletion, drops an edge that lies in no triangle although both its ends do. Their
triangles may be lost to a larger clique, and then the edge is all that the two ends have."""

from itertools import combinations

from rsplay import GraphProblem, Maximize, SubsetOf, reduction


class ClusterSubgraph(GraphProblem):
    """Are there at least k edges that form disjoint cliques?"""

    certificate = SubsetOf("edges")
    objective = Maximize(len, bound="k")

    def faults(self, kept):
        for e, f in combinations(self.edges, 2):
            ends = tuple(sorted(set(e) ^ set(f)))
            if len(ends) == 2 and e in kept and f in kept:
                if not self.adjacent(*ends) or ends not in kept:
                    yield self.fault("{edges} are kept without a third side", edges=[e, f])


@reduction(ClusterSubgraph, ClusterSubgraph)
def wrong(g):
    inner = [(u, v) for u, v in g.edges if g.neighbours(u) & g.neighbours(v)]
    in_triangle = {v for edge in inner for v in edge}
    edges = [e for e in g.edges if e in inner or not in_triangle.issuperset(e)]
    return ClusterSubgraph(g.vertices, edges, g.k)


WITNESS = {
    "vertices": 6,
    "edges": [[1, 2], [1, 3], [1, 4], [2, 3], [2, 4], [3, 4], [1, 5], [2, 5], [3, 6], [4, 6],
        [5, 6]],
    "k": 7,
}  # fmt: skip
