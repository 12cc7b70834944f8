"""The generators of graphs with weights.

A penalty that is too low mostly shows only where a few weights dwarf the others, and often at a
vertex that leaves no choice. Unrelated numbers on the usual families seldom give that.
"""

from collections.abc import Iterator
from itertools import combinations, count

from problems.dice import Dice
from problems.generators.families.numbers import uneven
from problems.generators.generator import Data, size_at
from problems.generators.shapes.graphs import Graphs
from problems.shapes.graph import Edge
from problems.shapes.weighted_graph import EdgeWeightedProblem, VertexWeightedProblem


class _WeightedGraphs(Graphs):
    def _weighed(self, dice: Dice, graph: Data) -> Data:
        """The graph with uneven weights, where the odd ones tend to lie next to each other."""
        raise NotImplementedError

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for turn, usual in zip(count(), super().structured_shapes(dice)):
            yield usual
            vertices = max(3, min(size_at(dice, turn), dice.randint(5, 9)))
            lopsided = self._with_an_outsider(dice, vertices)
            yield self._weighed(dice, dice.choice([usual, lopsided, lopsided]))

    def _with_an_outsider(self, dice: Dice, vertices: int) -> Data:
        """A graph that is complete or nearly so, and a last vertex of low degree."""
        core = range(1, vertices)
        edges = dice.some(list(combinations(core, 2)), dice.choice([1, 1, 0.9, 0.7]))
        edges += [(v, vertices) for v in dice.shuffled(core)[: dice.choice([1, 2, 2, 2, 3])]]
        if directed := dice.choice(self._directions()):
            edges += [(v, u) for u, v in dice.some(edges, 0.7)]
        return self._fields(vertices, edges, directed)


class VertexWeightedGraphs(_WeightedGraphs):
    shape = VertexWeightedProblem

    def random_shape(self, dice: Dice, size: int) -> Data:
        return super().random_shape(dice, size) | {"weights": dice.numbers(size)}

    def scale(self, fields: Data) -> int:
        return sum(fields["weights"]) if "weights" in fields else super().scale(fields)

    def _weighed(self, dice: Dice, graph: Data) -> Data:
        ends = dice.choice(graph["edges"] or [()])
        return graph | {"weights": uneven(dice, graph["vertices"], [v - 1 for v in ends])}


class EdgeWeightedGraphs(_WeightedGraphs):
    shape = EdgeWeightedProblem

    def _weighed(self, dice: Dice, graph: Data) -> Data:
        edges: list[Edge] = graph["edges"]
        at_the_last = [i for i, edge in enumerate(edges) if graph["vertices"] in edge]
        return graph | {"weights": uneven(dice, len(edges), at_the_last)}
