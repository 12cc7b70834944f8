"""Problems about simple graphs, whose vertices count from 1."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

from problems.classical.base import (
    ClassicalProblem,
    braced,
    is_list,
    is_whole,
    item_count,
    selection_faults,
    spelled,
    subsets,
)
from problems.errors import InputError, shown
from problems.fields import listed, natural, settle

Edge = tuple[int, int]


@dataclass(frozen=True, init=False, repr=False)
class GraphProblem(ClassicalProblem):
    """A question about a graph. Its edges are a set: sorted, each once, smaller end first."""

    vertices: int
    edges: tuple[Edge, ...]

    def __init__(self, vertices: int, edges: Iterable[Iterable[int]]):
        settle(self, vertices=item_count(vertices, "vertices"))
        given = enumerate(listed(edges, "edges"))
        settle(self, edges=tuple(sorted({self._edge(edge, f"edges[{i}]") for i, edge in given})))

    def _edge(self, value: object, what: str) -> Edge:
        ends = listed(value, what)
        if len(ends) != 2:
            raise InputError(f"{what} must be a pair of vertices, not {shown(value)}")
        for end in ends:
            if not is_whole(end) or not 1 <= end <= self.vertices:
                raise InputError(
                    f"{what} holds {shown(end)}, which is not a vertex: "
                    f"vertices count from 1, and there are {self.vertices}"
                )
        if ends[0] == ends[1]:
            raise InputError(f"{what} is a loop at vertex {ends[0]}, and the graph must be simple")
        return int(min(ends)), int(max(ends))

    @property
    def vertex_range(self) -> range:
        """All vertices."""
        return range(1, self.vertices + 1)

    def adjacent(self, u: int, v: int) -> bool:
        """Whether an edge joins `u` and `v`."""
        return ((u, v) if u < v else (v, u)) in self._edge_set

    def neighbours(self) -> dict[int, set[int]]:
        """The neighbours of each vertex that has any."""
        around: dict[int, set[int]] = {}
        for u, v in self.edges:
            around.setdefault(u, set()).add(v)
            around.setdefault(v, set()).add(u)
        return around

    @cached_property
    def _edge_set(self) -> frozenset[Edge]:
        return frozenset(self.edges)


@dataclass(frozen=True, init=False, repr=False)
class BoundedGraphProblem(GraphProblem):
    """A question about a graph and a number k, which may be 0 or exceed the number of vertices."""

    k: int

    def __init__(self, vertices: int, edges: Iterable[Iterable[int]], k: int):
        super().__init__(vertices, edges)
        settle(self, k=natural(k, "k"))

    def describe(self, certificate: Any) -> str:
        return f"the vertices {braced(certificate)}"


class IndependentSet(BoundedGraphProblem):
    """Are there at least k vertices, no two of them adjacent?

    A certificate lists them. With k = 0 it is a yes, and with k above the vertex count a no.

    >>> list(IndependentSet(3, [[1, 2]], 2).violations([1, 2]))
    ['the chosen vertices 1 and 2 are adjacent']
    """

    name = "independent-set"

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "vertex", self.vertex_range):
            yield from faults
            return
        chosen = set(certificate)
        if len(chosen) < self.k:
            yield f"the set has size {len(chosen)}, less than k = {self.k}"
        for u, v in self.edges:
            if u in chosen and v in chosen:
                yield f"the chosen vertices {u} and {v} are adjacent"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return subsets(self.vertex_range, least=self.k)


class Clique(BoundedGraphProblem):
    """Are there at least k vertices, every two of them adjacent?

    A certificate lists them. With k = 0 it is a yes, and with k above the vertex count a no.
    """

    name = "clique"

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "vertex", self.vertex_range):
            yield from faults
            return
        chosen = sorted(certificate)
        if len(chosen) < self.k:
            yield f"the clique has size {len(chosen)}, less than k = {self.k}"
        for i, u in enumerate(chosen):
            # One stranger for each vertex: all pairs could be far more than the input.
            for j in range(i + 1, len(chosen)):
                if not self.adjacent(u, chosen[j]):
                    yield f"the chosen vertices {u} and {chosen[j]} are not adjacent"
                    break

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return subsets(self.vertex_range, least=self.k)


class VertexCover(BoundedGraphProblem):
    """Are there at most k vertices that touch every edge?

    A certificate lists them. A graph without edges is a yes, even with k = 0.
    """

    name = "vertex-cover"

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "vertex", self.vertex_range):
            yield from faults
            return
        chosen = set(certificate)
        if len(chosen) > self.k:
            yield f"the cover has size {len(chosen)}, more than k = {self.k}"
        for u, v in self.edges:
            if u not in chosen and v not in chosen:
                yield f"neither end of the edge between {u} and {v} is chosen"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return subsets(self.vertex_range, most=self.k)


class Coloring(BoundedGraphProblem):
    """Can the vertices take colours from 1 to k so that the ends of every edge differ?

    A certificate lists the colours of the vertices, in order. With k = 0 only the graph without
    vertices is a yes. The candidates draw on no more colours than there are vertices.
    """

    name = "coloring"

    def violations(self, certificate: Any) -> Iterator[str]:
        if not is_list(certificate, ordered=True) or len(certificate) != self.vertices:
            yield f"expected a list of {self.vertices} colours, not {shown(certificate)}"
            return
        for v, colour in enumerate(certificate, start=1):
            if not is_whole(colour) or not 1 <= colour <= self.k:
                yield f"vertex {v} has {shown(colour)}, which is not a colour from 1 to {self.k}"
        for u, v in self.edges:
            if is_whole(colour := certificate[u - 1]) and colour == certificate[v - 1]:
                yield f"the adjacent vertices {u} and {v} both have colour {colour}"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return product(range(1, min(self.k, self.vertices) + 1), repeat=self.vertices)

    def describe(self, certificate: Any) -> str:
        classes: dict[int, list[int]] = {}
        for v, colour in enumerate(certificate, start=1):
            classes.setdefault(colour, []).append(v)
        parts = (f"colour {colour} for {braced(classes[colour])}" for colour in sorted(classes))
        return spelled(parts, empty="nothing to colour")
