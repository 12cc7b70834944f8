"""Three algorithms for vertex cover. The claim about the last one is wrong."""

from collections import Counter

from rsplay import VertexCover, algorithm


@algorithm(VertexCover, ratio=2, polynomial=True)
def matching(g):
    """Any cover needs an end of each edge of a matching, and this one takes both."""
    cover = set()
    for u, v in g.edges:
        if u not in cover and v not in cover:
            cover |= {u, v}
    return cover


@algorithm(VertexCover)
def branching(g):
    """One end of the first edge is in the cover. This is exact, and exponential."""

    def best(edges):
        if not edges:
            return []
        covers = ([v, *best([edge for edge in edges if v not in edge])] for v in edges[0])
        return min(covers, key=len)

    return best(g.edges)


@algorithm(VertexCover)
def highest_degree_first(g):
    """Wrong: the vertex that covers most need not be in a smallest cover."""
    cover, edges = [], g.edges
    while edges:
        ((v, _),) = Counter(v for edge in edges for v in edge).most_common(1)
        cover.append(v)
        edges = [edge for edge in edges if v not in edge]
    return cover
