"""Two fifths of the vertices dominate a connected graph without leaves, with the square as an
exception. McCuaig and Shepherd list further exceptions."""

from rsplay import DominatingSet, reduction


def shortcut(g, least):
    if g.vertices >= least and g.k >= 2 * g.vertices // 5:
        leafless = all(len(g.neighbours(v)) >= 2 for v in g.vertex_range)
        if leafless and len(g.components(g.edges)) == 1:
            return DominatingSet(0, [], 0)
    return g


@reduction(DominatingSet, DominatingSet)
def wrong(p):
    return shortcut(p, 5)


@reduction(DominatingSet, DominatingSet)
def right(p):
    return shortcut(p, 8)


WITNESS = {"vertices": 7, "edges": [[1, 2], [1, 7], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7]], "k": 2}
