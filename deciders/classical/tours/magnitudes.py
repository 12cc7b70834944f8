"""Tours whose legs differ so much in length that rounding would make the short ones all alike.

Long legs that are near multiples of one length are shortened, in a way that keeps the order of all
tours. Of other long legs, those that a good tour needs are settled first, which leaves short ones.
"""

from itertools import pairwise
from typing import Any

from deciders.classical.tours.branch_and_cut import BranchAndCut
from deciders.classical.tours.table import Matrix, fits_exactly
from deciders.incumbent import Goal
from problems import TSP, legs

Leg = tuple[int, int]

_MOST_CITIES = 200  # beyond which a proof is too far off for this to matter
_GAP = 2**10  # between a long leg and the median one
_BRANCHES = 20  # before a long leg is settled


def search_at_any_magnitude(p: TSP, best: Goal) -> None:
    """Go through the tours of interest, or raise `Declined`."""
    if p.cities > _MOST_CITIES or fits_exactly(p.distances):
        BranchAndCut(p, best).search()
        return
    best.deadline.tick(p.cities**2)
    lengths = sorted({d for u, row in enumerate(p.distances) for v, d in enumerate(row) if u != v})
    after_gaps = [long for short, long in pairwise(lengths) if long > _GAP * short]
    for unit in filter(None, after_gaps[::-1]):
        if (shortened := _Shortened(best, lengths, unit, p.cities)).small_unit < unit // 2:
            search_at_any_magnitude(TSP(shortened.distances(p.distances)), shortened)
            return
    _by_long_legs(p, best)


class _Shortened:
    """Each distance is a number of units and a rest, and all rests together are less than a unit.

    So tours are ordered by their units and then by their rests, and a smaller unit does as well.
    """

    def __init__(self, outer: Goal, lengths: list[int], unit: int, cities: int):
        self._outer, self._unit = outer, unit
        self.settings, self.deadline = outer.settings, outer.deadline
        rests = [0, *(length - self._units(length) * unit for length in lengths)]
        self._least, self._most = cities * min(rests), cities * max(rests)
        self.small_unit = self._most - self._least + 1

    def _units(self, length: int) -> int:
        return (length + self._unit // 2) // self._unit

    def distances(self, given: Matrix) -> Matrix:
        saved = self._unit - self.small_unit
        return [
            [d - self._units(d) * saved if u != v else 0 for v, d in enumerate(row)]
            for u, row in enumerate(given)
        ]

    @property
    def wanted(self) -> int:
        units, rest = divmod(self._outer.wanted - self._least, self._unit)
        return units * self.small_unit + min(rest + self._least, self._most)

    def offer(self, certificate: Any) -> None:
        self._outer.offer(certificate)

    def narrow(self, bound: int) -> None:
        units, rest = divmod(bound - self._least, self.small_unit)
        self._outer.narrow(units * self._unit + rest + self._least)


def _by_long_legs(p: TSP, best: Goal) -> None:
    """Each part of the search has legs that its tours must take, and others that they must not."""
    is_symmetric = p.distances == tuple(zip(*p.distances, strict=True))
    pending: list[dict[Leg, bool]] = [{}]
    while pending:
        taken = pending.pop()
        part = _Part(best, p, taken, is_symmetric) if taken else None
        if part and part.spare < 0:
            continue
        search = BranchAndCut(TSP(part.distances()), part) if part else BranchAndCut(p, best)
        ends = (sorted(leg) if is_symmetric else leg for leg in legs(search.short_tour()))
        free = sorted((p.distances[u][v], (u, v)) for u, v in ends if (u, v) not in taken)
        if not (search.is_rounded and free and free[-1][0] > _GAP * free[len(free) // 2][0]):
            search.search()
        elif not search.search(most_branches=_BRANCHES):
            pending += [taken | {free[-1][1]: False}, taken | {free[-1][1]: True}]


class _Part:
    """The legs that must be taken are free here, and all others cost more than is to spare."""

    def __init__(self, outer: Goal, p: TSP, taken: dict[Leg, bool], is_symmetric: bool):
        self._outer, self._given = outer, p.distances
        self.settings, self.deadline = outer.settings, outer.deadline
        needed = [p.distances[u][v] for (u, v), is_taken in taken.items() if is_taken]
        self.spare = outer.wanted - sum(needed)
        self._toll = 2 * (self.spare + 1)  # by a margin that no rounding hides
        self._offset = (p.cities - len(needed)) * self._toll - sum(needed)
        self._taken = taken | {(v, u): x for (u, v), x in taken.items() if is_symmetric}

    def distances(self) -> Matrix:
        toll = self._toll
        matrix = [[toll + min(d, toll) for d in row] for row in self._given]
        for (u, v), is_taken in self._taken.items():
            matrix[u][v] = 0 if is_taken else 2 * toll
        for u, row in enumerate(matrix):
            row[u] = 0
        return matrix

    @property
    def wanted(self) -> int:
        return self._outer.wanted + self._offset

    def offer(self, certificate: Any) -> None:
        self._outer.offer(certificate)

    def narrow(self, bound: int) -> None:
        """A bound on a part says nothing about the whole."""
