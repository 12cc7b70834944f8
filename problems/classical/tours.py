"""Round trips. A certificate lists every stop once, from anywhere and without the return."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import permutations
from typing import Any

from problems.classical.base import ClassicalProblem, selection_faults, spelled
from problems.classical.graphs import GraphProblem
from problems.errors import InputError
from problems.fields import listed, natural, naturals, settle


class HamiltonianCycle(GraphProblem):
    """Is there a cycle through every vertex?

    A cycle in a simple graph has at least three vertices, so every smaller graph is a no.

    >>> HamiltonianCycle(3, [[1, 2], [2, 3], [1, 3]]).accepts([2, 1, 3])
    True
    """

    name = "hamiltonian-cycle"

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := _tour_faults(certificate, "vertex", self.vertices):
            yield from faults
        elif self.vertices < 3:
            yield "a cycle needs at least three vertices"
        else:
            for u, v in legs(certificate):
                if not self.adjacent(u, v):
                    yield f"no edge leads from {u} to {v}"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return _tours(self.vertices)

    def describe(self, certificate: Any) -> str:
        return f"the cycle {_route(certificate)}"


@dataclass(frozen=True, init=False, repr=False)
class TSP(ClassicalProblem):
    """Is there a round trip through all cities whose length is at most the limit?

    Cities count from 1, and row i of the square matrix holds the distances from city i. It need not
    be symmetric, and its diagonal plays no part. With two cities the trip goes there and back;
    with one or none its length is 0.
    """

    name = "tsp"
    distances: tuple[tuple[int, ...], ...]
    limit: int

    def __init__(self, distances: Iterable[Iterable[int]], limit: int):
        given = enumerate(listed(distances, "distances"))
        rows = tuple(naturals(row, f"distances[{i}]") for i, row in given)
        for i, row in enumerate(rows):
            if len(row) != len(rows):
                raise InputError(
                    f"distances must be square: it has {len(rows)} rows, "
                    f"but distances[{i}] has length {len(row)}"
                )
        settle(self, distances=rows, limit=natural(limit, "the limit"))

    @property
    def cities(self) -> int:
        """How many cities there are."""
        return len(self.distances)

    def length(self, tour: Sequence[int]) -> int:
        """The length of a round trip."""
        return sum(self.distances[u - 1][v - 1] for u, v in legs(tour))

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := _tour_faults(certificate, "city", self.cities):
            yield from faults
        elif (length := self.length(certificate)) > self.limit:
            yield f"the tour has length {length}, more than the limit {self.limit}"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return _tours(self.cities)

    def describe(self, certificate: Any) -> str:
        return f"the tour {_route(certificate)}, of length {self.length(certificate)}"


def legs(tour: Sequence[int]) -> list[tuple[int, int]]:
    """The steps of a round trip, with the return to the start.

    >>> legs([1, 3, 2])
    [(1, 3), (3, 2), (2, 1)]
    """
    return list(zip(tour, [*tour[1:], tour[0]], strict=True)) if len(tour) > 1 else []


def _tour_faults(certificate: Any, noun: str, count: int) -> list[str]:
    stops = range(1, count + 1)
    faults = selection_faults(certificate, noun, stops, ordered=True)
    if not faults and len(certificate) < count:
        return [f"{noun} {min(set(stops).difference(certificate))} is not visited"]
    return faults


def _tours(count: int) -> Iterator[tuple[int, ...]]:
    """Every round trip from stop 1, in both directions."""
    start = (1,) if count else ()
    return (start + rest for rest in permutations(range(2, count + 1)))


def _route(tour: Sequence[int]) -> str:
    return spelled([*tour, *tour[:1]], " -> ", "through nothing")
