"""Any distances as the kernels need them: symmetric, flat, and of a moderate size."""

from array import array
from collections.abc import Iterable, Iterator, Sequence
from math import gcd
from struct import Struct
from typing import NamedTuple

from deciders.deadline import Deadline

Matrix = Sequence[Sequence[int]]

_LONGEST_TOUR = 2**36
_LONGEST_LEG = 2**31


def fits_exactly(given: Matrix) -> bool:
    """Whether the distances are short enough as they are."""
    return max(map(max, given)) <= min(_LONGEST_LEG, _LONGEST_TOUR // len(given))


class _Scale(NamedTuple):
    error: int  # the unit, or 0 if that divides all distances
    unit: int
    spare: int  # the most that a tour of interest costs beyond the tolls
    longest: int  # leg, beyond its tolls
    leaving: list[int]
    arriving: list[int]


class Table:
    """`distances[u * cities + v]` leads from u to v. A bound on its tours holds for the given ones.

    Distances that are too long lose a toll for each of their cities, which all tours pay alike.
    They are then cut off above `wanted`, the longest tour of interest, and rounded down to a
    coarser unit. Asymmetric ones get two cities for each, as by Jonker and Volgenant: one to arrive
    at and one to leave from, with a leg between them that no short tour can do without.
    """

    def __init__(self, given: Matrix, wanted: int, deadline: Deadline):
        self._given, self._deadline, count = given, deadline, len(given)
        columns = zip(*given, strict=True)
        self._is_symmetric = all(tuple(row) == next(columns) for row in self._ticking(given))
        self.cities = count if self._is_symmetric else 2 * count
        self.is_rounded, self._unit, self._offset, self._half_way = False, 1, 0, 0
        self.longest = max(map(max, self._ticking(given)))
        self._allowed = min(_LONGEST_LEG, _LONGEST_TOUR // self.cities)
        fits = self._is_symmetric and self.longest <= self._allowed
        self.distances, layout = array("q"), Struct(f"{self.cities}q")
        for row in self._ticking(given if fits else self._adapted(wanted)):
            self.distances.frombytes(layout.pack(*row))

    def is_too_coarse_for(self, wanted: int) -> bool:
        """Whether the tours of interest have become so short that a new table may be finer."""
        return self.is_rounded and wanted < self._half_way

    def real(self, bound: int) -> int:
        """A bound on the tours of this table, as one on the given tours."""
        return bound * self._unit + self._offset

    def scaled(self, length: int) -> int:
        """The most that a given tour of this length measures here."""
        return min((length - self._offset) // self._unit, self.longest * self.cities)

    def given_tours(self, tour: Sequence[int]) -> list[list[int]]:
        """What a tour of this table may stand for."""
        kept = [city for city in tour if city < len(self._given)]
        return [kept] if self._is_symmetric else [kept, kept[::-1]]

    def _ticking(self, rows: Iterable[Sequence[int]]) -> Iterator[Sequence[int]]:
        for row in rows:
            self._deadline.tick(len(row) // 16)
            yield row

    def _scale(self, leaving: list[int], arriving: list[int], wanted: int) -> _Scale:
        """Begin with these tolls, and raise them until some leg is paid in full."""

        def other_legs() -> Iterator[list[int]]:
            for u, row in enumerate(self._ticking(self._given)):
                rest = _less(row, leaving[u], arriving)
                del rest[u]
                yield rest

        least = min(map(min, other_legs()))
        leaving = [toll + least for toll in leaving]
        longest = common = 0
        for row in other_legs():
            longest, common = max(longest, *row), gcd(common, *row)
        spare, common = max(wanted - sum(leaving) - sum(arriving), 0), common or 1
        top = min(spare, longest) if self._is_symmetric else 2 * spare
        unit = common * (top // common // (self._allowed - 2) + 1)
        return _Scale(unit if unit > common else 0, unit, spare, longest, leaving, arriving)

    def _likely_tolls(self) -> tuple[list[int], list[int]]:
        """If each distance were a toll for leaving plus one for arriving, they would be these."""
        given = self._given
        arriving = [given[1][0] - given[1][2] + given[0][2], *given[0][1:]]
        leaving = [row[1 + (u == 1)] - arriving[1 + (u == 1)] for u, row in enumerate(given)]
        if self._is_symmetric:
            leaving = arriving = [(a + b) // 2 for a, b in zip(leaving, arriving, strict=True)]
        return leaving, arriving

    def _adapted(self, wanted: int) -> Iterator[list[int]]:
        count = len(self._given)
        scale = self._scale([0] * count, [0] * count, wanted)
        if scale.error:
            scale = min(scale, self._scale(*self._likely_tolls(), wanted))
        error, unit, spare, longest, leaving, arriving = scale
        self.is_rounded, self._unit, self._offset = error > 0, unit, sum(leaving) + sum(arriving)
        self._half_way, cap = self._offset + spare // 2, spare // unit + 1
        self.longest = min(cap, longest // unit) if self._is_symmetric else 2 * cap

        def shrunk(line: list[int], u: int, own: int) -> list[int]:
            return [own if v == u else min(d // unit, cap) for v, d in enumerate(line)]

        rows = enumerate(self._given)
        if self._is_symmetric:
            yield from (shrunk(_less(row, leaving[u], arriving), u, 0) for u, row in rows)
            return
        self._offset += count * cap * unit
        barred = [2 * cap] * count
        for u, column in enumerate(zip(*self._given, strict=True)):
            yield barred + shrunk(_less(column, arriving[u], leaving), u, -cap)
        for u, row in rows:
            yield shrunk(_less(row, leaving[u], arriving), u, -cap) + barred


def _less(distances: Sequence[int], own: int, tolls: Sequence[int]) -> list[int]:
    return [d - own - toll for d, toll in zip(distances, tolls, strict=True)]
