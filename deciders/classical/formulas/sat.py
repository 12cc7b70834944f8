"""Satisfiability, by clause learning. A small formula is settled before a solver is loaded."""

from collections.abc import Iterator
from itertools import count

from deciders.classical.solvers import SatSolver
from deciders.deadline import Deadline
from deciders.general.clauses.labels import label_order, rows_among
from deciders.general.clauses.learning import ClauseLearning
from deciders.methods import decides, enumerates
from deciders.settings import Settings
from problems import ExactThreeSat, Sat, ThreeSat

_MOST_VARIABLES, _MOST_LITERALS = 100, 1_500  # for the short search
_SHORT_SEARCH = 4_000  # steps
_STEPS_PER_MODEL = 20
_CONFLICTS_AT_A_TIME = 200
_STEPS_PER_CONFLICT = 10
_SCATTERED = 12  # models


@decides(Sat, ThreeSat, ExactThreeSat, rests_on="sat")
def find_model(p: Sat, settings: Settings) -> list[int] | None:
    """A model, in which variables that occur nowhere are false."""
    if p.variables <= _MOST_VARIABLES and sum(map(len, p.clauses)) <= _MOST_LITERALS:
        with settings.deadline.attempt(_SHORT_SEARCH):
            plain = ClauseLearning(settings.deadline)
            plain.add(*p.clauses)
            return assignment(plain, p.variables)
    with SatSolver(settings.deadline, p.variables) as solver:
        solver.add(*p.clauses, *label_order(p.clauses, rows_among(p.clauses), settings.deadline))
        return assignment(solver, p.variables)


def assignment(solver: SatSolver | ClauseLearning, variables: int) -> list[int] | None:
    """The true literals of the first so many variables in a model, or None if there is none."""
    true = solver.solve()
    return None if true is None else [v if v in true else -v for v in range(1, variables + 1)]


@enumerates(Sat, ThreeSat, ExactThreeSat, rests_on="sat", needs=("pysat",))
def every_model(p: Sat, deadline: Deadline) -> Iterator[list[int]]:
    """The first few lie far apart, so that a listing which is cut short is still varied."""
    from random import Random

    from pysat.solvers import Minisat22

    if not all(p.clauses):
        return
    dice, variables = Random(0), range(1, p.variables + 1)
    deadline.tick(len(p.clauses))
    # One more variable, so that the solver gives a value to all before it.
    with Minisat22(bootstrap_with=[*p.clauses, [p.variables + 1]]) as solver:
        for number in count():
            deadline.tick(_STEPS_PER_MODEL + len(p.clauses) + p.variables)
            if number < _SCATTERED:
                share = number if number < 2 else 0.5  # all false, all true, and then at random
                solver.set_phases([v if dice.random() < share else -v for v in variables])
            solver.conf_budget(_CONFLICTS_AT_A_TIME)
            # Expecting an interrupt makes python-sat leave Ctrl-C to Python.
            while (is_model := solver.solve_limited(expect_interrupt=True)) is None:
                deadline.tick(_CONFLICTS_AT_A_TIME * _STEPS_PER_CONFLICT)
                solver.conf_budget(_CONFLICTS_AT_A_TIME)
            if not is_model:
                return
            model = solver.get_model()
            yield model[:-1]
            solver.add_clause([-literal for literal in model])
