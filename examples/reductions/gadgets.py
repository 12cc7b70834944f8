"""Reductions made of gadgets, some of them between problems of one's own. Each can be proved."""

from rsplay import (
    DominatingSet,
    Every,
    FeedbackVertexSet,
    GraphProblem,
    HittingSet,
    IndependentSet,
    LabellingOf,
    Minimize,
    Sat,
    SubsetOf,
    ThreeSat,
    VertexCover,
    gadget_reduction,
)


class TriangleCover(GraphProblem):
    """Are there at most k vertices that touch every triangle?"""

    certificate = SubsetOf("vertices")
    objective = Minimize(len, bound="k")
    faults = Every("triangle", lambda u, v, w: u or v or w)


class ThreeColouring(GraphProblem):
    certificate = LabellingOf("vertices", 3)
    faults = Every("edge", lambda u, v: u != v)


class FiveColouring(ThreeColouring):
    certificate = LabellingOf("vertices", 5)


@gadget_reduction(VertexCover, TriangleCover, bound="k")
def triangles():
    """The new corner is never a better choice than an end of the edge."""
    return {"edge u v": "u-v u-w v-w"}


@gadget_reduction(VertexCover, FeedbackVertexSet, bound="k + 1")
def cycles():
    """The same, beside a triangle that takes one more vertex."""
    return {"frame": "a-b b-c c-a", "edge u v": "u-v u-w v-w"}


@gadget_reduction(TriangleCover, HittingSet, bound="k")
def corners():
    return {"triangle u v w": "{u, v, w}"}


@gadget_reduction(ThreeColouring, FiveColouring)
def two_more_colours():
    """Two new vertices use up two colours for all others."""
    return {"frame": "a-b", "vertex v": "v-a v-b", "edge u v": "u-v"}


@gadget_reduction(ThreeColouring, Sat)
def a_variable_for_each_colour():
    return {
        "vertex v": "(v.red | v.green | v.blue)",
        "edge u v": "(~u.red | ~v.red) & (~u.green | ~v.green) & (~u.blue | ~v.blue)",
    }


@gadget_reduction(ThreeSat, DominatingSet, bound="variables")
def dominated_clauses():
    """Each triangle takes one vertex, so only literals can dominate the clauses."""
    return {"variable x": "x-~x x-top ~x-top", "clause x y z": "c-x c-y c-z", "clause": "new c"}


@gadget_reduction(IndependentSet, VertexCover, bound="vertices - k", no=VertexCover(2, [(1, 2)], 0))
def complement():
    return {"edge u v": "u-v"}
