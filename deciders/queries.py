"""The three variants, each answered directly: decision, number and optimizing."""

from dataclasses import replace
from typing import Any, TypedDict, Unpack

from deciders.classes.shifts import Subject, shifted_starts
from deciders.deadline import Deadline, OutOfTime
from deciders.engines import engine_named
from deciders.exact.bounds import impossibility
from deciders.results import Decision, Solution, why_stopped
from deciders.search import Progress, Search, Settings
from problems.problem import Problem
from problems.scheduling.languages import TermProblem, as_scheduling_problem, term_problem
from problems.scheduling.schedule import Schedule, SchedulingProblem
from problems.terms.syntax import Term


class Options(TypedDict, total=False):
    """The keyword arguments of every query.

    Ctrl-C and a lack of memory raise as usual, unless `interruptible` asks for the best result so
    far instead.
    """

    engine: str
    time_limit: float | None
    workers: int | None
    seed: int
    rule: str | None
    passes: int | None
    progress: Progress | None
    interruptible: bool


class WrongResult(Exception):
    """The verifier rejected what a search returned, which is a bug in rsplay."""


def decide(
    subject: Problem | Term | str, limit: int | None = None, **options: Unpack[Options]
) -> Decision:
    """Is the instance a yes? For a term or a project: has it a schedule that ends by the limit?

    >>> decide("pll A(a,1), B(a,2)", limit=2).answer
    'no'
    """
    instance = subject if isinstance(subject, Problem) else term_problem(subject, limit)
    if not isinstance(instance, SchedulingProblem):
        if limit is not None:
            raise TypeError(f"an instance of {instance.name} takes no limit")
        return _decide_classical(instance, options)
    if limit is not None:
        instance = instance.with_limit(limit)
    end = latest_end(instance)
    target = end if instance.limit is None else min(end, instance.limit)
    search = Search(settings_from(options), cap=target, enough=target)
    stop = _run(instance, search, options)
    statistics = search.settings.statistics
    if search.best is not None and search.upper is not None and search.upper <= target:
        schedule, length = finish(instance, search.best)
        return Decision("yes", schedule, "", search.lower, length, statistics=statistics)
    if search.lower > end:
        return Decision("no", reason=_why_infeasible(instance), statistics=statistics)
    bounds: dict[str, Any] = {"lower_bound": search.lower, "upper_bound": search.upper}
    if search.lower > target:
        reason = f"every schedule takes at least {search.lower}"
        return Decision("no", reason=reason, statistics=statistics, **bounds)
    interrupted = isinstance(stop, KeyboardInterrupt)
    reason = _why_open(stop)
    return Decision(
        "unknown", None, reason, interrupted=interrupted, statistics=statistics, **bounds
    )


def solve(subject: Subject, **options: Unpack[Options]) -> Solution:
    """A schedule of least makespan, verified and, where that has a meaning, active.

    >>> solve("seq A(a,1), (xor B(b,5), C(c,2))").schedule
    {'A': 0, 'C': 1}

    The limit of the instance plays no part.
    """
    instance = as_scheduling_problem(subject).with_limit(None)
    search = Search(settings_from(options), cap=latest_end(instance))
    stop = _run(instance, search, options)
    statistics = search.settings.statistics
    if search.lower > search.cap:
        reason = _why_infeasible(instance)
        return Solution("infeasible", reason=reason, statistics=statistics)
    unproved = Solution(
        "unknown",
        lower_bound=search.lower,
        reason=_why_open(stop),
        interrupted=isinstance(stop, KeyboardInterrupt),
        statistics=statistics,
    )
    if search.best is None or search.upper is None or search.upper > search.cap:
        return unproved
    schedule, length = finish(instance, search.best)
    if length < search.lower:
        raise WrongResult(f"a schedule of makespan {length} beats the lower bound {search.lower}")
    if length == search.lower:
        return Solution("optimal", length, length, schedule, statistics=statistics)
    return replace(unproved, status="feasible", makespan=length, schedule=schedule)


def makespan(subject: Subject, **options: Unpack[Options]) -> int | None:
    """The least makespan, or None if there is no schedule. Raises `OutOfTime` if it stays open.

    >>> makespan("pll A(a,1), B(a,2), C(b,2)")
    3
    """
    solution = solve(subject, **options)
    if solution.interrupted:
        raise KeyboardInterrupt
    if solution.status in ("feasible", "unknown"):
        raise OutOfTime(solution.reason)
    return solution.makespan


def latest_end(instance: SchedulingProblem) -> int:
    """A time by which some optimal schedule ends; for a term, the sum s of its durations."""
    if isinstance(instance, TermProblem):
        return sum(activity.duration for activity in instance.term.activities.values())
    return next(instance.networks()).latest_end


def finish(instance: SchedulingProblem, found: Schedule) -> tuple[Schedule, int]:
    """`found` shifted left until active, and verified; and its makespan."""
    network = instance.network_for(found)
    starts = network.numbered(found)
    if not network.has_budgets:
        starts = shifted_starts(network, starts)
    schedule = Schedule(network.named(starts), found.modes, instance)
    return verified(instance, schedule), network.end(starts)


def settings_from(options: Options) -> Settings:
    """The settings of one search, whose time starts now."""
    return Settings(
        Deadline(options.get("time_limit")),
        options.get("workers"),
        options.get("seed", 0),
        options.get("rule"),
        options.get("passes"),
        options.get("progress"),
    )


def stops(options: Options) -> tuple[type[BaseException], ...]:
    """The exceptions that end a search and leave its results so far standing."""
    unforeseen = (KeyboardInterrupt, MemoryError) if options.get("interruptible") else ()
    return OutOfTime, *unforeseen


def _run(instance: SchedulingProblem, search: Search, options: Options) -> BaseException | None:
    engine = engine_named(options.get("engine", "auto"))
    search.progress = search.settings.progress
    try:
        engine(instance, search)
    except stops(options) as stop:
        return stop.with_traceback(None)  # which would keep all of the search in memory
    return None


def _decide_classical(instance: Problem, options: Options) -> Decision:
    from deciders.classical import find_certificate

    try:
        certificate = find_certificate(
            instance, options.get("engine", "auto"), settings_from(options)
        )
    except stops(options) as stop:
        interrupted = isinstance(stop, KeyboardInterrupt)
        return Decision("unknown", reason=why_stopped(stop), interrupted=interrupted)
    if certificate is None:
        return Decision("no")
    return Decision("yes", verified(instance, certificate))


def verified(instance: Problem, certificate: Any, origin: str = "the search found") -> Any:
    """The certificate, once the verifier has accepted it."""
    for violation in instance.violations(certificate):
        raise WrongResult(f"the verifier rejects what {origin}: {violation}")
    return certificate


def _why_open(stop: BaseException | None) -> str:
    return why_stopped(stop) if stop else "this engine is a heuristic, and proves nothing more"


def _why_infeasible(instance: SchedulingProblem) -> str:
    network = next(instance.networks())
    if network.horizon is not None and network.latest_end == network.horizon:
        general = f"no schedule meets all constraints within the horizon {network.horizon}"
    else:
        general = "no schedule meets all constraints"
    return impossibility(network) or general
