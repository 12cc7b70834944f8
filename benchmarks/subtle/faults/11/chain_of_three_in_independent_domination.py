"""Claim: three vertices of degree 2 in a row become an edge, and save one independent dominator.
Wrong: that holds for plain domination, but here the new edge bars choosing both of its ends."""

from rsplay import GraphProblem, Minimize, SubsetOf, reduction


class IndependentDomination(GraphProblem):
    """Are there at most k vertices, no two of them adjacent, that are next to all others?"""

    certificate = SubsetOf("vertices")
    objective = Minimize(len, bound="k")

    def faults(self, chosen):
        for u, v in self.edges:
            if u in chosen and v in chosen:
                yield self.fault("{vertices} are adjacent", vertices=[u, v])
        for v in self.vertex_range:
            if v not in chosen and not any(u in chosen for u in self.neighbours(v)):
                yield self.fault("{vertices} is not dominated", vertices=[v])


@reduction(IndependentDomination, IndependentDomination)
def wrong(g):
    for middle in g.vertex_range:
        chain = {middle, *g.neighbours(middle)}
        if g.k == 0 or any(len(g.neighbours(v)) != 2 for v in chain):
            continue
        ends = sorted({u for v in chain for u in g.neighbours(v)} - chain)
        if len(ends) == 2 and not g.adjacent(*ends):
            name = {v: i for i, v in enumerate(sorted(set(g.vertex_range) - chain), 1)}
            edges = [(name[u], name[v]) for u, v in [*g.edges, ends] if u in name and v in name]
            return IndependentDomination(len(name), edges, g.k - 1)
    return g


WITNESS = {
    "vertices": 9,
    "edges": [[1, 3], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [7, 8], [7, 9]],
    "k": 3,
}
