"""Satisfiability. As in DIMACS files, variables count from 1, and -v is the negation of v."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, count, product
from math import inf
from typing import Any, ClassVar

from problems.classical.base import (
    ClassicalProblem,
    is_list,
    is_whole,
    item_count,
    selection_faults,
    spelled,
)
from problems.errors import InputError, shown
from problems.fields import all_within, listed, settle


@dataclass(frozen=True, init=False, repr=False)
class Sat(ClassicalProblem):
    """Is there an assignment that makes some literal of every clause true?

    A certificate lists the true literal of each variable. A formula without clauses is a yes, and
    one with an empty clause is a no. Literals may repeat, and variables may go unused.

    >>> Sat(2, [[1, 2], [-1]]).accepts([-1, 2])
    True
    """

    name = "sat"
    _widest: ClassVar[float] = inf
    variables: int
    clauses: tuple[tuple[int, ...], ...]

    def __init__(self, variables: int, clauses: Iterable[Iterable[int]]):
        settle(self, variables=item_count(variables, "variables"))
        given = listed(clauses, "clauses")
        if not self._are_plain(given):
            given = tuple(self._clause(c, f"clauses[{i}]") for i, c in enumerate(given))
        settle(self, clauses=tuple(map(tuple, given)))

    def _are_plain(self, clauses: tuple[Any, ...]) -> bool:
        """Whether all is well with the clauses, without looking at each on its own."""
        if not set(map(type, clauses)) <= {list, tuple}:
            return False
        literals = list(chain.from_iterable(clauses))
        return (
            all_within(literals, -self.variables, self.variables)
            and all(literals)
            and max(map(len, clauses), default=0) <= self._widest
        )

    def _clause(self, value: object, what: str) -> tuple[int, ...]:
        literals = listed(value, what)
        for literal in literals:
            if not is_whole(literal) or not 0 < abs(literal) <= self.variables:
                raise InputError(
                    f"{what} holds {shown(literal)}, which is not a literal: "
                    f"variables count from 1, and there are {self.variables}"
                )
        if len(literals) > self._widest:
            raise InputError(f"{what} has {len(literals)} literals, and 3sat allows at most three")
        return tuple(map(int, literals))

    def occurrences(self) -> list[dict[int, int]]:
        """Each clause as its literals by place, where places count from 1 through the formula."""
        place = count(1)
        return [{next(place): literal for literal in clause} for clause in self.clauses]

    def places(self) -> dict[int, list[int]]:
        """The places of each literal that occurs."""
        found: dict[int, list[int]] = {}
        for place, literal in enumerate(chain.from_iterable(self.clauses), start=1):
            found.setdefault(literal, []).append(place)
        return found

    def violations(self, certificate: Any) -> Iterator[str]:
        if not is_list(certificate):
            yield f"expected a list of literals such as [1, -2], not {shown(certificate)}"
            return
        variables = range(1, self.variables + 1)
        assigned = [abs(entry) if is_whole(entry) else entry for entry in certificate]
        if faults := selection_faults(assigned, "variable", variables):
            yield from faults
            return
        true = set(certificate)
        if len(true) < self.variables:
            unset = next(v for v in variables if v not in true and -v not in true)
            yield f"only {len(true)} of {self.variables} variables have a value: {unset} has none"
            return
        for i, clause in enumerate(self.clauses):
            if true.isdisjoint(clause):
                yield f"clauses[{i}], {shown(list(clause))}, has no true literal"

    def candidates(self) -> Iterator[tuple[int, ...]]:
        return product(*((-v, v) for v in range(1, self.variables + 1)))

    def describe(self, certificate: Any) -> str:
        values = (f"x{abs(v)} = {str(v > 0).lower()}" for v in sorted(certificate, key=abs))
        return spelled(values, empty="the empty assignment")


class ThreeSat(Sat):
    """Has a formula with at most three literals a clause a model?

    A repeated literal counts each time.
    """

    name = "3sat"
    _widest = 3
