"""The generator of graphs."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import combinations, cycle, pairwise, permutations, product
from typing import Any

from problems.dice import Dice
from problems.generators import isomorphism
from problems.generators.families import graphs as graph_families
from problems.generators.generator import Data, Ramp, Weight
from problems.generators.shaped import Edit, Regular, Shaped
from problems.generators.shapes.graph_edits import edited_graph
from problems.shapes.graph import Edge, GraphProblem
from problems.spaces.orders import OrderOf, legs


class Graphs(Shaped[GraphProblem]):
    shape = GraphProblem
    items = "vertices"
    shape_size = "the vertices"
    shape_unit = "vertices"
    parts = ("vertices",)

    @property
    def quickly_listed(self) -> int:  # type: ignore[override]
        return 4 if any(self._directions()) else 7

    def _directions(self) -> list[bool]:
        return [False, True] if "directed" in self.problem.declared else [self.problem.directed]

    def _fields(self, vertices: int, edges: Iterable[Edge], directed: bool) -> Data:
        kind = {"directed": directed} if "directed" in self.problem.declared else {}
        pairs = {(u, v) if directed or u < v else (v, u) for u, v in edges if u != v}
        return {"vertices": vertices, "edges": sorted(pairs), **kind}

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for count, directed in product(range(size * size + 1), self._directions()):
            for edges in combinations(_pairs(range(1, size + 1), directed), count):
                yield self._fields(size, edges, directed)

    def shape_weight(self, p: GraphProblem) -> Weight:
        return p.vertices, len(p.edges)

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        for directed in self._directions():
            links = isomorphism.ARCS if directed else isomorphism.EDGES
            for _, rows in isomorphism.graphs(size, links):
                ways = (way for row in rows for way in (row, row[::-1]))
                edges = [(u + 1, v + 1) for (u, _), (v, is_head) in ways if is_head or not directed]
                yield self._fields(size, edges, directed)

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        streams = {False: graph_families.graphs(dice), True: graph_families.digraphs(dice)}
        for directed in cycle(self._directions()):
            vertices, edges = next(streams[directed])
            yield self._fields(vertices, ((u + 1, v + 1) for u, v in edges), directed)

    def renamed(self, dice: Dice, p: GraphProblem) -> GraphProblem:
        order = dice.shuffled(p.vertex_range)
        new = {old: number for number, old in enumerate(order, start=1)}
        edges = [(new[u], new[v]) for u, v in p.edges]
        return p.rebuilt({"vertices": order, "edges": p.edges}, edges=edges)

    def edited(self, dice: Dice, p: GraphProblem) -> GraphProblem:
        return edited_graph(dice, p)

    def random_shape(self, dice: Dice, size: int) -> Data:
        edges, directed = _edges(dice, size), dice.choice(self._directions())
        if directed:
            turned, both = dice.share(), dice.choice([0, 0.2, 0.6])
            edges = [(v, u) if dice.chance(turned) else (u, v) for u, v in edges]
            edges += [(v, u) for u, v in dice.some(edges, both)]
        return self._fields(size, edges, directed)

    def around(self, dice: Dice, p: GraphProblem, certificate: Any) -> Iterator[Edit[GraphProblem]]:
        if p.certificate.part != "vertices":
            return
        edges, groups = set(p.edges), p.certificate.groups(p, certificate)
        first, others = (groups or [[]])[0], [v for group in groups[1:] for v in group]
        if isinstance(p.certificate, OrderOf):
            route = legs(first) if p.certificate.cyclic else pairwise(first)
            proposals = [edges | set(route)]
        else:
            inside = [set(_pairs(group, p.directed)) for group in groups]
            everywhere = set[Edge]().union(*inside)
            lonely = [v for v in others if first and p.neighbours(v).isdisjoint(first)]
            proposals = [edges | {(v, dice.choice(first)) for v in lonely}]
            for pairs in everywhere, *inside[:2]:
                proposals += edges | pairs, edges - pairs
        for proposal in sorted(proposals, key=lambda proposal: len(proposal ^ edges)):
            yield partial(p.with_edges, proposal)

    def changed(self, dice: Dice, p: GraphProblem) -> GraphProblem:
        edges = dice.shuffled(p.edges)
        if len(edges) > 1 and dice.chance(0.25) and len({*edges[0], *edges[1]}) == 4:
            # Crossing two edges keeps every degree, and may part one cycle into two.
            (a, b), (c, d) = edges[:2]
            return p.with_edges([(a, d), (c, b), *edges[2:]])
        if edges and dice.chance(0.4):
            return p.with_edges(edges[1:])
        flipped = dice.shuffled(_pairs(p.vertex_range, p.directed))[: dice.randint(1, 2)]
        return p.with_edges(set(edges) ^ set(flipped))

    def shape_ramp(self, dice: Dice, p: GraphProblem) -> Ramp:
        # Edges help if the complete graph has a certificate that the empty one lacks.
        pairs, certificate = _pairs(p.vertex_range, p.directed), p.certificate.drawn(p, dice)
        if p.certificate.part != "vertices" or p.with_edges(pairs).accepts(certificate):
            edges = dice.shuffled(p.edges)
            return Ramp(len(edges), lambda i: p.with_edges(edges[i:]))
        more = dice.shuffled(sorted(set(pairs).difference(p.edges)))
        return Ramp(len(more), lambda i: p.with_edges([*p.edges, *more[:i]]))

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def graph(n: int, joined: Callable[[int, int], bool], bound: int | None = None) -> Regular:
            directed = self._directions()[-1]
            edges = [(u, v) for u, v in _pairs(range(1, n + 1), directed) if joined(u, v)]
            return Regular(self._fields(n, edges, directed), (n + 1) // 2, bound=bound)

        return {
            "vertices in a path": lambda n: graph(n, lambda u, v: abs(v - u) == 1),
            "vertices in a dense graph": lambda n: graph(
                n, lambda u, v: (u + 1) // 2 != (v + 1) // 2
            ),
            "vertices in a band": lambda n: graph(n, lambda u, v: abs(v - u) <= 3, bound=3),
            "vertices, one isolated": lambda n: graph(n, lambda u, v: n not in (u, v), bound=n - 2),
        }

    def shape_special_ladders(self) -> dict[str, Callable[[int], Regular]]:
        """Regular graphs. Where edges have a direction, the last is a tournament."""

        def graph(n: int, edges: Iterable[Edge]) -> Regular:
            return Regular(self._fields(n, edges, self._directions()[-1]), (n + 1) // 2)

        def cycle(n: int, before: int = 0) -> list[Edge]:
            return [(before + v, before + v % n + 1) for v in range(1, n + 1)]

        return {
            "vertices in a cycle": lambda n: graph(n, cycle(n)),
            "sides of a prism": lambda n: graph(
                2 * n, [*cycle(n), *cycle(n, n), *((v, n + v) for v in range(1, n + 1))]
            ),
            "vertices that all meet": lambda n: graph(n, combinations(range(1, n + 1), 2)),
        }

    def shape_cuts(self, p: GraphProblem) -> Iterable[Edit[GraphProblem]]:
        return (partial(p.merged, u, v) for u, v in p.edges)


def _pairs(vertices: Iterable[int], directed: bool) -> list[Edge]:
    return list((permutations if directed else combinations)(vertices, 2))


def _edges(dice: Dice, size: int) -> list[Edge]:
    """A random graph; unless the style is plain, also cycles, stars and separate parts."""
    order = dice.shuffled(range(1, size + 1))
    family = "any" if dice.style == "plain" or size < 4 else dice.choice(["any", "any", *_FAMILIES])
    if family == "any":
        # At the sparse density a graph is about to fall apart.
        sparse = dice.uniform(0.7, 1.3) * size.bit_length() / (size or 1)
        return dice.some(_pairs(sorted(order), False), dice.choice([sparse, dice.share()]))
    parts = dice.split(order, dice.randint(1, min(4, size // 2)))
    return [edge for part in parts for edge in _FAMILIES[family](dice, part)]


_FAMILIES: dict[str, Callable[[Dice, list[int]], list[Edge]]] = {
    "parts": lambda dice, part: dice.some(_pairs(part, False), dice.share()),
    "cycles": lambda dice, part: list(legs(part)),
    "wheels": lambda dice, part: (
        [(part[0], v) for v in part[1:]] + dice.some(list(legs(part[1:])), dice.share())
    ),
    "trees": lambda dice, part: [(dice.choice(part[:i]), part[i]) for i in range(1, len(part))],
}
