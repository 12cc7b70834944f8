"""The SAT solver and CP-SAT, as the classical deciders use them."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from contextlib import ExitStack, closing
from itertools import combinations
from typing import TYPE_CHECKING, Self

from deciders.deadline import Deadline
from deciders.general.clauses.learning import MOST_IN_A_GROUP, ClauseLearning
from deciders.settings import Settings

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

_MOST_PAIRWISE = 6  # literals of which at most one may hold; more get a chain of variables
_MOST_CONFLICTS = 10_000  # in one slice
_CLAUSES_TIMES_CONFLICTS = 100_000_000
_STEPS_PER_CONFLICT = 30


class SatSolver:
    """CaDiCaL, or without python-sat our own search. Clauses may be added between calls of `solve`.

    >>> with SatSolver(Deadline(), variables=2) as solver:
    ...     solver.add([1, 2], [-1])
    ...     solver.solve()
    {2}
    """

    def __init__(self, deadline: Deadline, variables: int = 0):
        self._variables, self._exits = variables, ExitStack()
        self._solver: _Cadical | ClauseLearning
        try:
            self._solver = self._exits.enter_context(closing(_Cadical(deadline)))
        except ImportError:
            self._solver = ClauseLearning(deadline)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._exits.close()

    def fresh(self, count: int) -> range:
        """New variables."""
        self._variables += count
        return range(self._variables - count + 1, self._variables + 1)

    def add(self, *clauses: Iterable[int]) -> None:
        """Require one literal of each clause."""
        self._solver.add(*clauses)

    def at_most_one(self, literals: Sequence[int]) -> None:
        """Allow no two of the literals."""
        if isinstance(self._solver, ClauseLearning) and len(literals) <= MOST_IN_A_GROUP:
            self._solver.at_most_one(literals)
        elif len(literals) <= _MOST_PAIRWISE:
            self.add(*((-a, -b) for a, b in combinations(literals, 2)))
        else:
            self.at_most(literals, 1)

    def at_most(self, literals: Sequence[int], bound: int) -> None:
        """Allow up to `bound` of the literals, by Sinz's sequential counter."""
        # python-sat's own encoders take Ctrl-C for an error, and cannot be given a deadline.
        reached: Sequence[int] = ()
        for literal in literals:
            if len(reached) == bound:
                self.add([-literal, *(-full for full in reached[-1:])])
            now = self.fresh(min(len(reached) + 1, bound))
            for i, counted in enumerate(now):
                self.add([-literal, -reached[i - 1], counted] if i else [-literal, counted])
                self.add(*([-before, counted] for before in reached[i : i + 1]))
            reached = now

    def solve(self) -> set[int] | None:
        """The true variables of a model, or None if there is none."""
        return self._solver.solve()


class _Cadical:
    def __init__(self, deadline: Deadline):
        from pysat.solvers import Cadical195

        self._solver, self._deadline, self._clauses = Cadical195(), deadline, 0

    def close(self) -> None:
        self._solver.delete()

    def add(self, *clauses: Iterable[int]) -> None:
        for clause in clauses:
            self._deadline.tick()
            self._solver.add_clause(list(clause))
        self._clauses += len(clauses)

    def solve(self) -> set[int] | None:
        from deciders.runtime.outside import off_the_main_thread

        # CaDiCaL cannot be interrupted, so it works in slices, which are shorter if it is slower.
        # python-sat's manual denies it budgets, but has them; a test makes sure that they hold.
        conflicts = min(_MOST_CONFLICTS, 1 + _CLAUSES_TIMES_CONFLICTS // (self._clauses + 1))
        while True:
            self._solver.conf_budget(conflicts)
            answer = off_the_main_thread(self._solver.solve_limited)
            if answer is not None:
                return {v for v in self._solver.get_model() if v > 0} if answer else None
            self._deadline.tick(conflicts * _STEPS_PER_CONFLICT)


def solution_values(
    model: cp_model.CpModel, variables: Sequence[cp_model.IntVar], settings: Settings
) -> list[int] | None:
    """The values of the variables in a solution by CP-SAT, or None if there is none."""
    from deciders.runtime import cp_sat

    found = cp_sat.solve(model, settings, any_solution=True, parameters=cp_sat.WITH_RELAXATION)
    return None if found is None else [found.value(variable) for variable in variables]
