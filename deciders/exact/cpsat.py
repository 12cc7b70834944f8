"""Running OR-Tools CP-SAT. Importing this module takes half a second, so others do it late."""

from collections.abc import Callable
from math import ceil

from ortools.sat.python import cp_model

from deciders.deadline import OutOfTime
from deciders.exact.cpmodel import ScheduleModel
from deciders.outside import cpsat_solver, off_the_main_thread
from deciders.search import Declined, Search, Settings
from problems.scheduling.languages import TermProblem
from problems.scheduling.network import Network
from problems.scheduling.schedule import Schedule, SchedulingProblem
from problems.terms.syntax import Term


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
    solver = cpsat_solver(settings)
    _fit_to_shape(solver, model)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            offer(*model.read(self.value))

    solver.best_bound_callback = lambda bound: prove(ceil(bound))
    status = off_the_main_thread(lambda: solver.solve(model.model, Listener()), solver.stop_search)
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


def _fit_to_shape(solver: cp_model.CpSolver, model: ScheduleModel) -> None:
    parameters = solver.parameters
    if not model.needs_relaxation:
        parameters.linearization_level = 0
        parameters.subsolvers.append("no_lp")
        if model.network.machines is not None:
            parameters.use_strong_propagation_in_disjunctive = True
            parameters.use_precedences_in_disjunctive_constraint = False
            parameters.cp_model_probing_level = 0
