from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any

from problems import Ask, EdgeWeightedProblem, Maximize, Subset, SubsetOf, Variables, sum_of
from problems.parts import spelled
from problems.shapes.graph import Edge


class LongestPath(EdgeWeightedProblem):
    """Is there a path of length at least k that visits no vertex twice?

    It may begin and end anywhere. A certificate lists its edges, and no edges have the length 0.

    >>> LongestPath(3, [[1, 3], [2, 3]], [4, 5]).describe([[1, 3], [2, 3]])
    'the path 1 -> 3 -> 2'
    """

    by_name_only = True
    k: int
    directed: bool = False
    certificate = SubsetOf("edges")
    objective = Maximize(lambda p, path: path.total(p.weights), bound="k", noun="length")

    def faults(self, chosen: Subset) -> Iterator[str]:
        edges, times = [], Counter[tuple[str, int]]()
        ways, most = (("leave", "enter"), 1) if self.directed else (("meet at", "meet at"), 2)
        for edge in filter(chosen.__contains__, self.edges):
            edges.append(edge)
            for way, end in zip(ways, edge, strict=True):
                times[way, end] += 1
                if times[way, end] == most + 1:
                    yield self.fault("too many chosen edges {} {vertices}", way, vertices=[end])
        if max(times.values(), default=0) > most:
            return
        if cycle := self.cycle_among(edges):
            yield self.fault("the chosen edges hold the cycle {vertices: -> }", vertices=cycle)
        elif (pieces := len({end for _, end in times}) - len(edges)) > 1:
            yield self.fault("the chosen edges form {} paths, not one", pieces)

    def constraints(self, chosen: Variables) -> Iterator[Any]:
        """The path runs along arcs to ever later turns, and starts at one vertex only."""
        import cpmpy

        taken = {arc: cpmpy.boolvar() for arc in self.arcs}
        turn = {v: cpmpy.intvar(0, self.vertices) for v in self.vertex_range}
        leaving, entering = ({v: list[Any]() for v in self.vertex_range} for _ in range(2))
        for (u, v), arc in taken.items():
            leaving[u].append(arc)
            entering[v].append(arc)
            yield arc.implies(turn[u] < turn[v])
        for u, v in self.edges:
            yield chosen[u, v] == taken[u, v] + (0 if self.directed else taken[v, u])
        starts = {v: cpmpy.boolvar() for v in self.vertex_range}
        for v, start in starts.items():
            yield sum_of(entering[v]) + start <= 1
            yield sum_of(entering[v]) + start >= sum_of(leaving[v])
        yield sum_of(starts.values()) <= 1

    def vertices_of(self, path: Iterable[Sequence[int]]) -> list[int]:
        """The vertices of a valid certificate, from one end to the other."""
        edges = [(u, v) for u, v in path]
        counted = Counter(end for edge in edges for end in edge)
        ends = sorted(v for v, times in counted.items() if times == 1)
        return max((self.components(edges, [end])[0] for end in ends), key=len, default=[])

    def edges_of(self, vertices: Iterable[int]) -> list[Edge]:
        """The certificate for the path through these vertices."""
        return sorted((u, v) if self.directed or u < v else (v, u) for u, v in pairwise(vertices))

    def describe(self, certificate: Iterable[Sequence[int]]) -> str:
        names = map(self.name_of, self.vertices_of(certificate))
        return f"the path {spelled(names, ' -> ', 'without edges')}"

    def self_reduce(self, ask: Ask) -> list[Edge]:
        return self.needed("edges", ask)
