"""Least mean flow time: measure (6) of Sprecher, Kolisch and Drexl (1993), beside the makespan."""

from fractions import Fraction
from typing import Unpack

from deciders.classes.enumeration import schedules
from deciders.classes.shifts import Subject
from deciders.queries import Options, finish, latest_end, settings_from, stops
from deciders.results import Solution, Status, why_stopped
from deciders.search import Declined, Settings
from problems.errors import NotApplicable
from problems.scheduling.languages import as_scheduling_problem
from problems.scheduling.schedule import Schedule, SchedulingProblem

_FEW_ENOUGH_TO_ENUMERATE = 6


def least_flow_time(subject: Subject, **options: Unpack[Options]) -> Solution:
    """A schedule whose activities finish earliest on average. Some active schedule always does.

    >>> found = least_flow_time("pll A(a,3), B(a,1)")
    >>> found.schedule, str(found.mean_flow_time)
    ({'A': 1, 'B': 0}, '5/2')
    """
    engine = options.get("engine", "auto")
    if engine not in ("auto", "enumerator", "cp-sat"):
        raise NotApplicable("the engines for mean flow time are auto, enumerator and cp-sat")
    best = _Best(as_scheduling_problem(subject).with_limit(None), settings_from(options))
    try:
        best.search(engine)
    except stops(options) as stop:
        status: Status = "unknown" if best.schedule is None else "feasible"
        return best.result(status, why_stopped(stop), isinstance(stop, KeyboardInterrupt))
    if best.schedule is None:
        return best.result("infeasible", "no schedule meets all constraints")
    return best.result("optimal")


class _Best:
    def __init__(self, instance: SchedulingProblem, settings: Settings):
        self.instance, self.settings = instance, settings
        self.schedule: Schedule | None = None
        self.mean: Fraction | None = None

    def offer(self, schedule: Schedule, _makespan: int = 0) -> None:
        mean = self.instance.mean_flow_time(schedule)
        if self.mean is None or mean < self.mean:
            self.schedule, self.mean = schedule, mean

    def search(self, engine: str) -> None:
        first = next(self.instance.networks())
        small = len(first) <= _FEW_ENOUGH_TO_ENUMERATE and not (
            first.has_budgets or self.instance.has_xor
        )
        if engine == "cp-sat" or (engine == "auto" and not small):
            try:
                return self.by_cpsat()
            except Declined:
                if engine == "cp-sat":
                    raise
        for schedule in schedules(
            self.instance,
            "feasible" if first.has_budgets else "active",
            within=latest_end(self.instance),
            deadline=self.settings.deadline,
        ):
            self.offer(schedule)
        return None

    def by_cpsat(self) -> None:
        from deciders.exact.cpmodel import ScheduleModel
        from deciders.exact.cpsat import run_solver

        # The number of activities divides the sum, so each reduced term is a model of its own.
        for network in self.instance.networks():
            if any(max(modes).duration and not min(modes).duration for modes in network.modes):
                raise Declined("CP-SAT takes no mean over activities that may or may not take time")
            model = ScheduleModel(network, 0, network.latest_end, self.settings.deadline)
            pairs = zip(model.ends, network.durations, strict=True)
            model.model.minimize(sum(end for end, duration in pairs if duration))
            run_solver(model, self.settings, self.offer, lambda bound: None)

    def result(self, status: Status, reason: str = "", interrupted: bool = False) -> Solution:
        if self.schedule is None:
            return Solution(status, reason=reason, interrupted=interrupted)
        schedule, length = finish(self.instance, self.schedule)
        mean = self.instance.mean_flow_time(schedule)
        return Solution(
            status, length, None, schedule, reason, mean_flow_time=mean, interrupted=interrupted
        )
