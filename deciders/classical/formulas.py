"""Satisfiability, by a CDCL solver."""

from deciders.classical.solvers import SatSolver
from deciders.search import Settings
from problems import Sat


def find_model(p: Sat, settings: Settings) -> list[int] | None:
    """A model, in which variables that occur nowhere are false."""
    with SatSolver(settings.deadline, p.variables) as solver:
        solver.add(*p.clauses)
        true = solver.solve()
    return None if true is None else [v if v in true else -v for v in range(1, p.variables + 1)]
