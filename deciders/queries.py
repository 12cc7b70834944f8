"""The three variants of any problem, answered directly: decision, number and optimizing.

A query starts an incumbent, has the engine of its options search, and reads the result off it.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, Unpack, overload

from deciders.deadline import Deadline, OutOfTime
from deciders.general.loosening import loosened
from deciders.incumbent import INFINITE, Incumbent
from deciders.methods import family_of
from deciders.options import Options, engine_from, settings_from, stops
from deciders.results import Decision, Result, Solution, WrongResult, why_stopped
from deciders.search import NOTHING_MORE, Fixed, find_certificate, for_decision, for_optimum
from deciders.settings import Progress, Settings
from problems.interpreter.headroom import with_headroom
from problems.objectives import checked_value, objective_of, required_objective
from problems.problem import Problem

if TYPE_CHECKING:
    from deciders.scheduling.classes.shifts import Subject
    from problems.terms.syntax import Term


@with_headroom
def decide(
    subject: Problem | Term | str, limit: int | None = None, **options: Unpack[Options]
) -> Decision:
    """Is the instance a yes? `limit` gives or replaces its bound, such as k or the makespan.

    >>> decide("pll A(a,1), B(a,2)", limit=2).answer
    'no'
    """
    instance = as_instance(subject, limit)
    if limit is not None:
        if (objective := objective_of(instance)) is None:
            raise TypeError(f"an instance of {instance.name} takes no limit")
        instance = objective.bounded(instance, limit)
    family = family_of(type(instance))
    family.require_question(instance)
    best = for_decision(instance, settings_from(options))
    reason, interrupted = _run(instance, best, options)
    if best.found:
        decision = Decision("yes", family.finished(instance, best.certificate))
    elif best.settled:
        decision = Decision("no")
    else:
        decision = Decision("unknown", reason=reason, interrupted=interrupted)
    return family.decision(instance, decision, best)


@overload
def solve(subject: Subject, **options: Unpack[Options]) -> Solution: ...
@overload
def solve(subject: Problem, **options: Unpack[Options]) -> Result | Solution: ...
@with_headroom
def solve(subject: Subject | Problem, **options: Unpack[Options]) -> Result | Solution:
    """A best certificate, verified. A schedule is also active, where that has a meaning.

    >>> solve("seq A(a,1), (xor B(b,5), C(c,2))").schedule
    {'A': 0, 'C': 1}

    The bound of the instance plays no part. Without an objective, any certificate is best.
    """
    return best_result(as_instance(subject), options)


def best_result(instance: Problem, options: Options, fixed: Fixed = None) -> Result | Solution:
    """`solve`, among the certificates that agree with the `fixed` slots."""
    family, settings = family_of(type(instance)), settings_from(options)
    if objective_of(instance):
        try:
            instance = loosened(instance, partial(_is_yes, options, settings), settings.deadline)
        except stops(options) as stop:
            interrupted = isinstance(stop, KeyboardInterrupt)
            return Result("unknown", reason=why_stopped(stop), interrupted=interrupted)
        best = for_optimum(instance, settings, fixed)
    else:
        best = for_decision(instance, settings, fixed)
    reason, interrupted = _run(instance, best, options)
    result = Result("unknown", reason=reason, interrupted=interrupted)
    if objective_of(instance) and abs(best.bound) != INFINITE:
        result = replace(result, bound=best.bound)
    if best.found:
        instance = _that_accepts(instance, best)
        result = _with_certificate(instance, result, family.finished(instance, best.certificate))
    elif best.settled:
        result = Result("infeasible", reason=family.why_infeasible(instance))
    return family.result(result, settings.statistics)


def makespan(subject: Subject, **options: Unpack[Options]) -> int | None:
    """The least makespan, or None if there is no schedule. Raises `OutOfTime` if it stays open.

    >>> makespan("pll A(a,1), B(a,2), C(b,2)")
    3
    """
    from problems.scheduling.languages import as_scheduling_problem

    return optimum(as_scheduling_problem(subject), **options)


def optimum(subject: Subject | Problem, **options: Unpack[Options]) -> int | None:
    """The best value, or None if there is no certificate. Raises `OutOfTime` if it stays open.

    >>> from problems import Clique
    >>> optimum(Clique(4, [[1, 2], [2, 3], [1, 3], [3, 4]]))
    3
    """
    instance = as_instance(subject)
    required_objective(instance)
    best = solve(instance, **options)
    if best.interrupted:
        raise KeyboardInterrupt
    if best.status in ("feasible", "unknown"):
        raise OutOfTime(best.reason)
    return best.value


@with_headroom
def certificates(
    instance: Problem, optimal: bool = False, deadline: Deadline | None = None
) -> Iterator[Any]:
    """Each certificate within the bound, or each `optimal` one. Schedules are the active ones.

    >>> from problems import Knapsack
    >>> sorted(certificates(Knapsack([1, 2, 3], 3)))
    [[0, 1], [2]]
    """
    deadline = deadline or Deadline()
    if optimal:
        objective, best = (
            required_objective(instance),
            optimum(instance, time_limit=deadline.remaining),
        )
        if best is None or not objective.meets(best, objective.bound_of(instance)):
            return iter(())
        instance = objective.bounded(instance, best)
    return family_of(type(instance)).certificates(instance, deadline)


def as_instance(subject: Problem | Term | str, limit: int | None = None) -> Problem:
    """`subject` itself, or the question about a term or its text."""
    if isinstance(subject, Problem):
        return subject
    from problems.scheduling.languages import term_problem

    return term_problem(subject, limit)


def _run(instance: Problem, best: Incumbent, options: Options) -> tuple[str, bool]:
    """Search. Returns why the question may have stayed open, and whether that was Ctrl-C."""
    engine = engine_from(options, instance)
    if progress := best.settings.progress:
        best.progress = partial(_tell, progress, best)
    try:
        engine.run(instance, best)
    except stops(options) as stop:
        return why_stopped(stop), isinstance(stop, KeyboardInterrupt)
    return NOTHING_MORE, False


def _is_yes(options: Options, settings: Settings, instance: Problem) -> bool:
    engine = engine_from(options, instance)
    return find_certificate(instance, engine, settings) is not None


def _that_accepts(instance: Problem, best: Incumbent) -> Problem:
    """A verifier whose bound is always a number may ask for exactly that value."""
    objective = objective_of(instance)
    if objective is None or instance.allows_no_bound() or instance.accepts(best.certificate):
        return instance
    return objective.bounded(instance, best.value)


def _tell(progress: Progress, best: Incumbent, bound: int, value: int | None) -> None:
    if abs(bound) != INFINITE and not best.is_contradicted:
        progress(bound, value)


def _with_certificate(instance: Problem, unproved: Result, certificate: Any) -> Result:
    if (objective := objective_of(instance)) is None:
        return Result("feasible", certificate=certificate)
    value, bound = checked_value(instance, certificate), unproved.bound
    if value == bound:
        return Result("optimal", value, bound, certificate)
    if bound is not None and objective.meets(value, bound):
        raise WrongResult(f"a certificate of {objective.noun} {value} beats the bound {bound}")
    return replace(unproved, status="feasible", value=value, certificate=certificate)
