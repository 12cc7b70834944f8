"""In a connected regular graph all vertices are taken to be alike, so the first is put in the
independent set. A regular graph need not be vertex-transitive."""

from rsplay import IndependentSet, reduction


@reduction(IndependentSet, IndependentSet)
def wrong(g):
    degrees = {len(g.neighbours(v)) for v in g.vertex_range}
    if len(degrees) != 1 or len(g.components(g.edges)) != 1:
        return g
    rest = [v for v in g.vertex_range[1:] if not g.adjacent(1, v)]
    new = {v: i for i, v in enumerate(rest, start=1)}
    edges = [(new[u], new[v]) for u, v in g.edges if u in new and v in new]
    return IndependentSet(len(rest), edges, max(g.k - 1, 0))


WITNESS = {
    "vertices": 7,
    "edges": [[1, 2], [3, 4], [1, 5], [1, 6], [1, 7], [2, 5], [2, 6], [2, 7], [3, 5], [3, 6],
        [3, 7], [4, 5], [4, 6], [4, 7]],
    "k": 3,
}  # fmt: skip
