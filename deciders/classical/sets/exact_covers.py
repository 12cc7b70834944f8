"""Exact cover and 3-dimensional matching, by a SAT solver."""

from deciders.classical.solvers import SatSolver
from deciders.deadline import Deadline
from deciders.methods import decides
from deciders.settings import Settings
from problems import ExactCover, ThreeDMatching


@decides(ExactCover, rests_on="sat")
def find_exact_cover(p: ExactCover, settings: Settings) -> list[int] | None:
    """The positions of sets that hold each element once."""
    chosen = _one_of_each(len(p.sets), p.holders(), settings.deadline)
    return None if chosen is None else [i for i in chosen if p.sets[i]]


@decides(ThreeDMatching, rests_on="sat")
def find_matching(p: ThreeDMatching, settings: Settings) -> list[int] | None:
    """The positions of triples that have each element once in each place."""
    return _one_of_each(len(p.triples), p.holders, settings.deadline)


def _one_of_each(count: int, groups: list[list[int]], deadline: Deadline) -> list[int] | None:
    with SatSolver(deadline, count) as solver:
        for positions in groups:
            variables = [i + 1 for i in positions]
            solver.add(variables)
            solver.at_most_one(variables)
        true = solver.solve()
    return None if true is None else [i for i in range(count) if i + 1 in true]
