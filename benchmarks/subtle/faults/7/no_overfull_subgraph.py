"""Takes the edges to be k-colourable if no degree exceeds k and no odd set of vertices spans more
edges than k matchings can hold. That is only the condition for a fractional colouring."""

from itertools import combinations

from rsplay import Coloring, GraphProblem, LabellingOf, Minimize, reduction


class EdgeColouring(GraphProblem):
    """Can the edges get at most k colours so that edges that meet differ?"""

    certificate = LabellingOf("edges", count="k")
    objective = Minimize(lambda p, colour: colour.highest, bound="k")

    def faults(self, colour):
        for e, f in combinations(self.edges, 2):
            if set(e) & set(f) and colour[e] == colour[f]:
                yield self.fault("{edges} meet and have one colour", edges=[e, f])


def line_graph(g):
    pairs = combinations(enumerate(g.edges, 1), 2)
    return Coloring(len(g.edges), [(i, j) for (i, e), (j, f) in pairs if set(e) & set(f)], g.k)


def overfull(g):
    return any(
        sum(u in part and v in part for u, v in g.edges) > g.k * (size // 2)
        for size in range(3, g.vertices + 1, 2)
        for part in combinations(g.vertex_range, size)
    )


def small(g):
    """Few enough vertices to list their subsets."""
    return g.vertices <= 12


@reduction(EdgeColouring, Coloring, precondition=small)
def wrong(g):
    if all(len(g.neighbours(v)) <= g.k for v in g.vertex_range) and not overfull(g):
        return Coloring(1, [], 1)
    return line_graph(g)


@reduction(EdgeColouring, Coloring)
def right(g):
    return line_graph(g)


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [2, 3], [3, 4], [4, 5], [5, 6], [1, 6], [1, 7], [4, 7], [2, 8], [5, 8],
        [3, 9], [6, 9]],
    "k": 3,
}  # fmt: skip
