"""Covering the elements 1 to n by given sets. Certificates name sets by their positions, from 0."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from problems.classical.base import (
    ClassicalProblem,
    braced,
    item_count,
    selection_faults,
    spelled,
    subsets,
)
from problems.errors import InputError, shown
from problems.fields import items, natural, naturals, settle


@dataclass(frozen=True, init=False, repr=False)
class CoverProblem(ClassicalProblem):
    """A question about a list of sets. Each is kept in order; sets may be empty or equal."""

    elements: int
    sets: tuple[tuple[int, ...], ...]

    def __init__(self, elements: int, sets: Iterable[Iterable[int]]):
        settle(self, elements=item_count(elements, "elements"))
        given = enumerate(items(sets, "sets"))
        settle(self, sets=tuple(self._set(members, f"sets[{i}]") for i, members in given))

    def _set(self, value: object, what: str) -> tuple[int, ...]:
        members = naturals(value, what)
        for member in members:
            if not 1 <= member <= self.elements:
                raise InputError(
                    f"{what} holds {shown(member)}, which is not an element: "
                    f"elements count from 1, and there are {self.elements}"
                )
        return tuple(sorted(set(members)))

    @property
    def positions(self) -> range:
        """The positions of all sets."""
        return range(len(self.sets))

    def holders(self) -> list[list[int]]:
        """For each element in turn, the positions of the sets that hold it."""
        holders: list[list[int]] = [[] for _ in range(self.elements)]
        for i, members in enumerate(self.sets):
            for element in members:
                holders[element - 1].append(i)
        return holders

    def describe(self, certificate: Any) -> str:
        return f"take {spelled(braced(self.sets[i]) for i in sorted(certificate))}"

    def _cover_faults(self, chosen: Iterable[int], exact: bool) -> Iterator[str]:
        times = Counter(element for i in chosen for element in self.sets[i])
        for element in range(1, self.elements + 1):
            if not times[element]:
                yield f"element {element} is in none of the chosen sets"
            elif exact and times[element] > 1:
                yield f"element {element} is in {times[element]} of the chosen sets"


class ExactCover(CoverProblem):
    """Can sets be chosen so that every element is in exactly one?

    A certificate lists their positions. No elements are a yes.

    >>> ExactCover(3, [[1, 2], [2, 3], [3]]).describe([0, 2])
    'take {1, 2}, {3}'
    """

    name = "exact-cover"

    def violations(self, certificate: Any) -> Iterator[str]:
        faults = selection_faults(certificate, "position", self.positions)
        yield from faults or self._cover_faults(certificate, exact=True)

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return subsets(self.positions)


@dataclass(frozen=True, init=False, repr=False)
class SetCover(CoverProblem):
    """Can at most k sets be chosen so that every element is in one?

    A certificate lists their positions. No elements are a yes, even with k = 0.
    """

    name = "set-cover"
    k: int

    def __init__(self, elements: int, sets: Iterable[Iterable[int]], k: int):
        super().__init__(elements, sets)
        settle(self, k=natural(k, "k"))

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "position", self.positions):
            yield from faults
            return
        if len(certificate) > self.k:
            yield f"the cover has size {len(certificate)}, more than k = {self.k}"
        yield from self._cover_faults(certificate, exact=False)

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return subsets(self.positions, most=self.k)
