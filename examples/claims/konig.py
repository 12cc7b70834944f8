"""A reduction that flips the answer, by König's theorem. Without its precondition it is wrong."""

from rsplay import SetPacking, VertexCover, reduction


def is_bipartite(g):
    """The graph is bipartite."""
    side = {}

    def place(v, here):
        if v in side:
            return side[v] == here
        side[v] = here
        return all(place(u, not here) for u in g.neighbours(v))

    return all(v in side or place(v, True) for v in g.vertex_range)


@reduction(VertexCover, SetPacking, flips=True, precondition=is_bipartite)
def cover_or_matching(g):
    """Either k vertices cover the edges, or k + 1 edges are disjoint."""
    return SetPacking(g.vertices, g.edges, g.k + 1)


@reduction(VertexCover, SetPacking, flips=True)
def in_any_graph(g):
    """Wrong: an odd cycle needs one vertex more than its largest matching has edges."""
    return SetPacking(g.vertices, g.edges, g.k + 1)
