"""Running OR-Tools CP-SAT. Importing this module takes half a second, so others do it late."""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from math import ceil

from ortools.sat.python import cp_model

from deciders.deadline import OutOfTime
from deciders.exact.cpmodel import ScheduleModel
from deciders.search import Declined, Search, Settings
from problems.scheduling.languages import TermProblem
from problems.scheduling.network import Network
from problems.scheduling.schedule import Schedule, SchedulingProblem
from problems.terms.syntax import Term

_MOST_WORKERS = 8


def search_by_cpsat(instance: SchedulingProblem, search: Search) -> None:
    """The engine `cp-sat`."""
    minimize_makespan(
        instance.term if isinstance(instance, TermProblem) else next(instance.networks()), search
    )


def minimize_makespan(subject: Network | Term, search: Search) -> None:
    """Settle the search."""
    if search.settled:
        return
    # Below `enough` nothing is gained, so bounds up to there say nothing about the instance.
    floor = min(max(search.lower, search.enough), search.ceiling)
    model = ScheduleModel(subject, floor, search.ceiling, search.deadline)
    if floor < search.ceiling:
        model.model.minimize(model.makespan)

    def prove(bound: int) -> None:
        if bound > floor:
            search.prove(min(bound, search.ceiling + 1))

    if not run_solver(model, search.settings, search.offer, prove):
        search.exhausted()


def run_solver(
    model: ScheduleModel,
    settings: Settings,
    offer: Callable[[Schedule, int], None],
    prove: Callable[[int], None],
) -> bool:
    """Report solutions and bounds as they come. False if the model has no solution."""
    solver = cp_model.CpSolver()
    _configure(solver, model, settings)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            offer(*model.read(self.value))

    solver.best_bound_callback = lambda bound: prove(ceil(bound))
    # In a thread of its own, so that Ctrl-C reaches Python here and is told from a time limit.
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(solver.solve, model.model, Listener())
        try:
            while not wait([running], timeout=0.2).done:
                pass
        finally:
            while not running.done():
                solver.stop_search()
                wait([running], timeout=0.02)
    status = running.result()
    if status == cp_model.MODEL_INVALID:
        raise Declined(f"CP-SAT does not take this instance: {model.model.validate()}")
    if status == cp_model.INFEASIBLE:
        return False
    if status != cp_model.UNKNOWN:
        offer(*model.read(solver.value))
        if model.model.has_objective():
            prove(ceil(solver.best_objective_bound))
    if status != cp_model.OPTIMAL:
        raise OutOfTime
    return True


def _configure(solver: cp_model.CpSolver, model: ScheduleModel, settings: Settings) -> None:
    parameters = solver.parameters
    parameters.catch_sigint_signal = False
    parameters.random_seed = settings.seed % 2**31
    parameters.num_workers = settings.workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    if (remaining := settings.deadline.remaining) is not None:
        parameters.max_time_in_seconds = remaining
    if not model.needs_relaxation:
        parameters.linearization_level = 0
        parameters.subsolvers.append("no_lp")
        if model.network.machines is not None:
            parameters.use_strong_propagation_in_disjunctive = True
            parameters.use_precedences_in_disjunctive_constraint = False
            parameters.cp_model_probing_level = 0
