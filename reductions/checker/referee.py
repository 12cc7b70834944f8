"""Deciding the two sides of a reduction by different methods, within an effort counted in steps.

A yes rests on a verified certificate, whoever found it. Only a no rests on the method, so the
methods that may say no about a source are never those that decide its image.
"""

from collections.abc import Callable, Iterator
from itertools import islice
from typing import Any, Literal, NamedTuple

from deciders.classes.enumeration import schedules
from deciders.classical import find_certificate
from deciders.deadline import Deadline, OutOfTime
from deciders.engines import engine_named
from deciders.queries import WrongResult, latest_end, verified
from deciders.search import Declined, Search, Settings
from problems import PROBLEMS, Problem, Sat, Schedule, SchedulingProblem
from problems.errors import LimitExceeded
from reductions.checker.backtracking import backtrack, can_backtrack

_FEW_CANDIDATES = 70
_FEW_NODES = 9  # of a network that goes to the enumerator first
_STEPS_PER_CANDIDATE = 6
_SECONDS_IN_OUTSIDE_SOLVERS = 1.0  # they count no steps
_SAMPLED_MODELS = 12
_STEPS_PER_MODEL = 20
_CONFLICTS_PER_MODEL = 100


class Ruling(NamedTuple):
    """An answer, how it was reached, and for a yes a certificate that the verifier accepts."""

    answer: Literal["yes", "no", "unknown"]
    method: str = ""
    certificate: Any = None


UNKNOWN = Ruling("unknown")


class Meter(Deadline):
    """A deadline that tells how many steps were taken."""

    steps = 0

    def tick(self, steps: int = 1) -> None:
        self.steps += steps
        super().tick(steps)


class Referee:
    """Gives each question `effort` steps, and adds up what it has `spent`."""

    def __init__(self, target: type[Problem], effort: int):
        self.target, self.effort, self.spent = target, effort, 0

    def source(self, instance: Problem, planted: Any = None) -> Ruling:
        """The answer for a source instance."""
        if planted is not None and instance.accepts(planted):
            return Ruling("yes", "planted certificate", planted)
        if isinstance(instance, SchedulingProblem):
            ruling = self._enumerate(instance, _FEW_NODES)
            if ruling is UNKNOWN:
                ruling = self._schedule(instance, "branch-and-bound", self.effort)
                if ruling.answer == "no" and issubclass(self.target, SchedulingProblem):
                    return self._schedule(instance, "enumerator", self.effort)
            return ruling
        if not can_backtrack(instance):
            return self._brute_force(instance, self.effort)
        ruling = self._brute_force(instance, _FEW_CANDIDATES * _STEPS_PER_CANDIDATE)
        if ruling is not UNKNOWN:
            return ruling
        is_yes = self._within(self.effort // 2, lambda meter: backtrack(instance, meter))
        if is_yes is False:
            return Ruling("no", "backtracking")
        ruling = self._practical(instance)
        if is_yes and ruling.answer == "no":
            raise WrongResult(f"two deciders disagree about {instance!r}")
        return ruling if ruling.answer == "yes" else UNKNOWN

    def image(self, instance: Problem, source: Ruling) -> Ruling:
        """The answer for an image, by another method than the one that decided its `source`."""
        if isinstance(instance, SchedulingProblem):
            enumerated = source.method == "enumerator"
            ruling = UNKNOWN if enumerated else self._enumerate(instance, _FEW_NODES)
            if ruling is UNKNOWN:
                ruling = self._schedule(instance, "branch-and-bound", self.effort)
            return ruling
        if type(instance) in PROBLEMS.values():
            return self._practical(instance)
        return self._brute_force(instance, self.effort)

    def certificates(self, instance: Problem, known: Any, steps: int) -> tuple[list[Any], bool]:
        """Certificates of a yes, `known` among them, and whether these are all that it has."""
        found: list[Any] = []

        def collect(meter: Meter) -> bool:
            for certificate in (
                _every_model(instance, meter)
                if isinstance(instance, Sat)
                else _every_certificate(instance, meter)
            ):
                found.append(certificate)
                meter.tick(20)
            return True

        complete = bool(self._within(steps, collect))
        if not complete:
            found += self._others(instance, known, steps)
        return found if known in found else [*found, known], complete

    def _others(self, instance: Problem, known: Any, steps: int) -> list[Any]:
        """Certificates that listing in order would not have reached."""
        found: list[Any] = []

        def collect(meter: Meter) -> None:
            others = _models(instance) if isinstance(instance, Sat) else _variations(known)
            for other in others:
                meter.tick(5 * len(other))
                if instance.accepts(other):
                    found.append(other)

        if type(instance) in PROBLEMS.values():
            self._within(steps, collect)
        return found

    def _brute_force(self, instance: Problem, steps: int) -> Ruling:
        def first(meter: Meter) -> Ruling:
            for certificate in _every_certificate(instance, meter):
                return Ruling("yes", "brute force", certificate)
            return Ruling("no", "brute force")

        return self._within(steps, first) or UNKNOWN

    def _practical(self, instance: Problem) -> Ruling:
        def find(meter: Meter) -> Ruling:
            certificate = find_certificate(instance, "auto", Settings(meter, workers=1))
            return _verified(instance, certificate, f"{instance.name} decider")

        self.spent += 100
        return self._within(self.effort, find, _SECONDS_IN_OUTSIDE_SOLVERS) or UNKNOWN

    def _enumerate(self, instance: SchedulingProblem, most_nodes: int) -> Ruling:
        if len(next(instance.networks())) > most_nodes:
            return UNKNOWN
        return self._schedule(instance, "enumerator", self.effort // 10)

    def _schedule(self, instance: SchedulingProblem, engine: str, steps: int) -> Ruling:
        def search(meter: Meter) -> Ruling:
            end = latest_end(instance)
            end = end if instance.limit is None else min(end, instance.limit)
            state = Search(Settings(meter, workers=1), cap=end, enough=end)
            engine_named(engine)(instance, state)
            if state.upper is not None and state.upper <= end:
                return _verified(instance, state.best, engine)
            return Ruling("no", engine) if state.lower > end else UNKNOWN

        self.spent += 200
        return self._within(steps, search) or UNKNOWN

    def _within(
        self, steps: int, work: Callable[[Meter], Any], seconds: float | None = None
    ) -> Any:
        """The result of `work`, or None if it takes more."""
        meter = Meter(seconds)
        try:
            with meter.attempt(steps):
                return work(meter)
        except (OutOfTime, Declined, LimitExceeded):
            meter.steps = steps
        finally:
            self.spent += min(meter.steps, steps)
        return None


def _verified(instance: Problem, certificate: Any, method: str) -> Ruling:
    if certificate is None:
        return Ruling("no", method)
    return Ruling("yes", method, verified(instance, certificate, f"the {method} found"))


def _every_certificate(instance: Problem, meter: Meter) -> Iterator[Any]:
    if isinstance(instance, SchedulingProblem):
        unbounded = instance.limit is None
        within = latest_end(instance) if unbounded else None
        yield from schedules(instance, "feasible", within=within, deadline=meter)
        return
    for candidate in instance.candidates():
        meter.tick(max(_STEPS_PER_CANDIDATE, len(candidate) if type(candidate) is tuple else 0))
        if instance.accepts(candidate):
            yield candidate


def _every_model(formula: Sat, meter: Meter) -> Iterator[Any]:
    """By a solver, since few of the assignments to a circuit's variables are models."""
    from pysat.solvers import Solver

    # The last variable must occur, or the solver would not list its two values.
    last = formula.variables
    clauses = [*formula.clauses, (last, -last)] if last else formula.clauses
    with Solver(name="minisat22", bootstrap_with=clauses) as solver:
        while True:
            meter.tick(_STEPS_PER_MODEL + len(clauses) + last)
            solver.conf_budget(_CONFLICTS_PER_MODEL)
            if (is_model := solver.solve_limited()) is None:
                raise OutOfTime
            if not is_model:
                return
            yield verified(formula, model := solver.get_model(), "the SAT solver found")
            solver.add_clause([-literal for literal in model])


def _models(formula: Sat) -> Iterator[list[int]]:
    """Models from different corners, for a formula with too many assignments to list."""
    from random import Random

    from pysat.solvers import Solver

    dice, variables = Random(0), range(1, formula.variables + 1)
    with Solver(name="minisat22", bootstrap_with=formula.clauses) as solver:
        for share in islice((1, 0, 0.5) * _SAMPLED_MODELS, _SAMPLED_MODELS):
            wished = [v if dice.random() < share else -v for v in variables]
            solver.set_phases(wished)
            solver.conf_budget(_CONFLICTS_PER_MODEL)
            if not solver.solve_limited():
                return
            model = solver.get_model()
            model += wished[len(model) :]
            yield model
            solver.add_clause([-literal for literal in model])


def _variations(certificate: Any) -> Iterator[Any]:
    """Would-be certificates next to this one. The verifier picks the true ones."""
    if isinstance(certificate, Schedule):
        for names in [list(certificate), *([name] for name in certificate)]:
            later = {name: certificate[name] + 1 for name in names}
            yield Schedule(certificate | later, certificate.modes)
    elif all(type(entry) is int for entry in certificate):
        entries = list(certificate)
        top = max(entries, default=0)
        yield [entry % (top or 1) + 1 for entry in entries]  # other colours
        for number in range(top + 2):
            yield sorted(set(entries) ^ {number})
