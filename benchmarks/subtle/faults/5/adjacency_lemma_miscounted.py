"""Drops an edge uv from an edge colouring when u has few other neighbours of full degree. Vizing's
adjacency lemma counts v among those neighbours, so the rule allows one too many."""

from itertools import combinations

from rsplay import GraphProblem, LabellingOf, Minimize, reduction


class EdgeColouring(GraphProblem):
    """Can the edges get at most k colours, so that edges that meet differ?"""

    certificate = LabellingOf("edges", count="k")
    objective = Minimize(lambda p, colour: colour.highest, bound="k")

    def faults(self, colour):
        for e, f in combinations(self.edges, 2):
            if set(e) & set(f) and colour[e] == colour[f]:
                yield self.fault("{edges} meet and have one colour", edges=[e, f])


def three_colours_and_no_higher_degree(g):
    return g.k >= 3 and all(len(g.neighbours(v)) <= g.k for v in g.vertex_range)


def without_an_easy_edge(g, slack):
    degree = {v: len(g.neighbours(v)) for v in g.vertex_range}
    for edge in g.edges:
        for u, v in (edge, edge[::-1]):
            full = sum(degree[w] == g.k for w in g.neighbours(u) if w != v)
            if full <= g.k - degree[v] + slack:
                return EdgeColouring(g.vertices, [e for e in g.edges if e != edge], g.k)
    return g


@reduction(EdgeColouring, EdgeColouring, precondition=three_colours_and_no_higher_degree)
def wrong(g):
    return without_an_easy_edge(g, 1)


@reduction(EdgeColouring, EdgeColouring, precondition=three_colours_and_no_higher_degree)
def right(g):
    return without_an_easy_edge(g, 0)


WITNESS = {
    "vertices": 5,
    "edges": [[1, 2], [1, 3], [2, 4], [2, 5], [3, 4], [3, 5], [4, 5]],
    "k": 3,
}
