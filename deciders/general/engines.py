"""The engines that every problem has.

`auto` takes a tuned method if one is declared. Otherwise it backtracks, and if that does not end
soon and the problem states constraints, it turns to those. Brute force and backtracking only
decide, and find an optimum by a series of decisions.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from deciders.deadline import Deadline
from deciders.general.assumptions import doubt_the_ends
from deciders.general.backtracking import backtrack, by_brute_force, first_certificate
from deciders.general.constraints import has_constraints, search_by_constraints
from deciders.incumbent import INFINITE, Incumbent
from deciders.methods import Method, engine, engine_named, tuned_for
from deciders.results import verified
from deciders.search import find_certificate
from deciders.settings import Declined
from problems.objectives import checked_value, required_objective
from problems.problem import Problem

_FIRST_TRY = 200_000  # steps of backtracking, before CPMpy is loaded


@engine("auto", Problem)
def automatically(instance: Problem, best: Incumbent) -> None:
    """The quickest method that takes the instance."""
    problem = type(instance)
    _begin(instance, best)
    decider = None if best.fixed else tuned_for(problem, "decides")
    if best.is_decision:
        _try(decider, instance, best)
    elif not best.fixed:
        _try(tuned_for(problem, "optimizes"), instance, best)
        if decider:
            _by_decisions(instance, best, "auto")
    if not best.settled and has_constraints(problem):
        with best.deadline.attempt(_FIRST_TRY):
            _backtrack(instance, best)
        _try(engine_named("constraints", problem), instance, best)
    _backtrack(instance, best)
    _end(instance, best)


@engine("backtracking", Problem, rests_on="the verifier")
def by_backtracking(instance: Problem, best: Incumbent) -> None:
    """Build certificates piece by piece, and let the verifier prune."""
    _begin(instance, best)
    _backtrack(instance, best)
    _end(instance, best)


@engine("enumerator", Problem, rests_on="the verifier")
def by_enumeration(instance: Problem, best: Incumbent) -> None:
    """Try every candidate. Only backtracking can keep to fixed slots."""
    _begin(instance, best)
    if best.fixed:
        _backtrack(instance, best)
    elif best.is_decision:
        best.answer(next(by_brute_force(instance, best.deadline), None))
    else:
        _by_decisions(instance, best, "enumerator")
    _end(instance, best)


@engine("constraints", Problem, needs=("cpmpy", "ortools"), only_if=has_constraints)
def by_constraints(instance: Any, best: Incumbent) -> None:
    """Give the problem's constraints to CP-SAT."""
    best.deadline.tick()
    search_by_constraints(instance, best)
    _end(instance, best)


def every_certificate(instance: Problem, deadline: Deadline) -> Iterator[Any]:
    """Each certificate once, verified."""
    if (tuned := tuned_for(type(instance), "enumerates")) and not tuned.missing:
        with suppress(ImportError):
            yield from (verified(instance, each) for each in tuned.function(instance, deadline))
            return
    yield from backtrack(instance, deadline, every=True)


def _begin(instance: Problem, best: Incumbent) -> None:
    best.deadline.tick()
    if not best.is_decision and not best.fixed:
        for certificate in instance.certificates_at_hand():
            best.offer(certificate)


def _end(instance: Problem, best: Incumbent) -> None:
    if not best.is_decision:
        doubt_the_ends(instance, best.value, best.deadline, best.fixed)


def _try(method: Method | None, instance: Problem, best: Incumbent) -> None:
    """If the method gives up, or a certificate beats its bound, its bounds are dropped."""
    if method is None or best.settled:
        return
    known = best.bound
    with suppress(Declined, ImportError):
        method.run(instance, best)
        if not best.is_contradicted:
            return
    best.retract(known)


def _backtrack(instance: Problem, best: Incumbent) -> None:
    if not best.is_decision:
        _by_decisions(instance, best, "backtracking")
    elif not best.settled:
        best.answer(first_certificate(instance, best.deadline, best.fixed))


def _by_decisions(instance: Problem, best: Incumbent, engine_name: str) -> None:
    """Ask for ever better values. A yes is mostly easier than a no, so the steps start small."""
    objective, method = required_objective(instance), engine_named(engine_name, type(instance))
    step, after_no = 1, False
    while not best.settled:
        wanted = best.wanted
        if best.value is not None and not after_no:
            gap = 2 * step if abs(best.bound) == INFINITE else abs(best.value - best.bound)
            wanted = best.value - best.sign * min(step, (gap + 1) // 2)
        question = instance
        if abs(wanted) != INFINITE:
            question = objective.bounded(instance, objective.checked(instance, wanted))
        certificate = find_certificate(question, method, best.settings, best.fixed)
        if certificate is None:
            best.prove(wanted + best.sign)
            after_no = True
        else:
            # This refuses a verifier that ignores the bound, with which the loop would not end.
            checked_value(question, certificate)
            best.offer(certificate)
            step, after_no = 2 * step, False
