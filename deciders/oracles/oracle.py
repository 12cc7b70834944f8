"""An engine as an oracle: all that is taken from it is a yes or a no, or a number."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Literal

from deciders.deadline import Deadline, OutOfTime
from deciders.general.assumptions import doubt_the_ends
from deciders.general.loosening import loosened
from deciders.incumbent import INFINITE
from deciders.options import Options, engine_from, settings_from
from deciders.oracles.binary_search import binary_search
from deciders.oracles.steps import Probe, Question, Step
from deciders.queries import as_instance, best_result
from deciders.search import Fixed, find_certificate
from problems.objectives import (
    Span,
    checked_value,
    objective_of,
    required_objective,
    value_in_unit,
)
from problems.problem import Problem
from problems.terms.syntax import Term

OnStep = Callable[[Step], object]
Via = Literal["number", "decision"]


class Oracle:
    """Counts its `calls`, which share the time limit of the options, and tells the steps.

    The first optimum that is asked for is that of the input. `value` and `bound` are what is known
    of it so far. `subject` says what the later questions are about.
    """

    def __init__(self, via: Via, on_step: OnStep | None, options: Options):
        self.via, self.calls, self.subject = via, 0, ""
        self.deadline = Deadline(options.get("time_limit"))
        self._on_step, self._options = on_step, options
        self.value: int | None = None
        self.bound: int | None = None

    def ask(self, step: str, query: Problem, fixed: Fixed = None) -> bool:
        """Whether the query is a yes. A number oracle tells by its optimum."""
        if self.via == "decision":
            is_yes, optimum = self._decision(query, fixed), None
        else:
            objective, optimum = required_objective(query), self._number(query, fixed)
            is_yes = optimum is not None and objective.meets(optimum, objective.bound_of(query))
        self.tell(Question(step, query, is_yes, optimum, is_about_query=not fixed))
        return is_yes

    def optimum(self, query: Problem | Term) -> int | None:
        """The best value, or None if there is no certificate: in one call, or by binary search."""
        query = as_instance(query)
        optimum = self._number(query) if self.via == "number" else self._by_binary_search(query)
        self._learn(optimum, optimum)
        return optimum

    def tell(self, step: Step) -> None:
        """Pass a step on to whoever listens."""
        if self._on_step:
            self._on_step(step)

    def _by_binary_search(self, query: Problem) -> int | None:
        free = loosened(query, self._decision, self.deadline)
        objective, known = required_objective(free), free.objective_span()
        for certificate in free.certificates_at_hand():
            checked_value(free, certificate, known)
        optimum = None
        if span := known or self._span_by_doubling(free):
            is_within, maximize = partial(self._is_within, free, known), objective.sign < 0
            feasible = free.is_plainly_feasible()
            optimum = binary_search(*span, is_within, self._hear, feasible, maximize)
        self._learn(optimum, optimum)
        doubt_the_ends(free, optimum, self.deadline)
        return optimum

    def _span_by_doubling(self, free: Problem) -> Span | None:
        """Where the objective tells no span. None if there is no certificate."""
        objective = required_objective(free)
        minimizes = objective.sign > 0

        def ask(bound: int | None) -> bool:
            answer = self._is_within(free, None, bound)
            side = "within" if minimizes else "at least"
            words = "any value" if bound is None else f"{side} {value_in_unit(free, bound)}"
            self.tell(Question(words, free, answer))
            return answer

        if not ask(None):
            return None
        own = objective.bound_of(free)
        most = own if minimizes and own is not None else INFINITE
        high = min(1, most)
        low = min(-1, high - 1) if objective.signed else 0
        while ask(high) != minimizes:
            low, high = high, min(2 * high, most)
        while low < 0 and ask(low) == minimizes:
            low, high = 2 * low, low
        return low, high

    def _is_within(self, free: Problem, span: Span | None, bound: int | None) -> bool:
        objective = required_objective(free)
        query = free if bound is None else objective.bounded(free, objective.checked(free, bound))
        return self._decision(query, span=span)

    def _hear(self, probe: Probe) -> None:
        low, high = probe.left
        self._learn(high if probe.at_least else low, probe.limit if probe.answer else self.value)
        self.tell(probe)

    def _learn(self, bound: int | None, value: int | None) -> None:
        # Once the two have met, all further news is about other instances than the input.
        if self.value is None or self.value != self.bound:
            self.bound, self.value = bound, value
            if bound is not None and (progress := self._options.get("progress")):
                progress(bound, value)

    def _decision(self, query: Problem, fixed: Fixed = None, span: Span | None = None) -> bool:
        engine = engine_from(self._options, query)
        settings = replace(settings_from(self._next_call()), deadline=self.deadline)
        found = find_certificate(query, engine, settings, fixed)
        if found is not None and objective_of(query):
            checked_value(query, found, span)
        return found is not None

    def _number(self, query: Problem, fixed: Fixed = None) -> int | None:
        found = best_result(query, self._next_call(), fixed)
        if found.status in ("feasible", "unknown"):
            raise OutOfTime(found.reason)
        return found.value

    def _next_call(self) -> Options:
        """Progress and Ctrl-C are left to the algorithm that makes the call."""
        self.deadline.tick()
        self.calls += 1
        left = self.deadline.remaining
        return self._options | {"time_limit": left, "progress": None, "interruptible": False}
