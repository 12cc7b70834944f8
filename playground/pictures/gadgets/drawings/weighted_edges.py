"""Graphs with a weight on each edge, which differ from other graphs only in their examples."""

from playground.pictures.gadgets.drawings import Drawing
from playground.pictures.gadgets.drawings.graphs import graph_shapes
from problems import EdgeWeightedProblem

_EXAMPLES = ["a-b:2 b-c:4 c-d:1 d-a:3 a-c:5", "a-b:2 b-c:4 c-a:1", "a-b:2 b-c:4"]
DRAWING = Drawing(EdgeWeightedProblem, graph_shapes, _EXAMPLES)
