"""The complement of an independent set is a vertex cover. Does that preserve approximation?"""

from rsplay import IndependentSet, VertexCover, reduction


def has_degrees_up_to_three(g):
    """No vertex has more than three neighbours."""
    return all(len(g.neighbours(v)) <= 3 for v in g.vertex_range)


@reduction(
    IndependentSet,
    VertexCover,
    l_reduction=(3, 1),
    keeps_answer=False,
    precondition=has_degrees_up_to_three,
)
def bounded_degree(g):
    """A quarter of the vertices are independent, so the rest are at most three times as many."""
    return VertexCover(g.vertices, g.edges)


@reduction(IndependentSet, VertexCover, l_reduction=(3, 1), keeps_answer=False)
def any_degree(g):
    """Wrong: a large clique has a large cover, and only one independent vertex."""
    return VertexCover(g.vertices, g.edges)


@bounded_degree.back
@any_degree.back
def the_other_vertices(g, cover):
    return [v for v in g.vertex_range if v not in cover]
