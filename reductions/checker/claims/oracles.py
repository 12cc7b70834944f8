"""Steps 2 and 3 for a Turing reduction: running it with oracles that are right, but may not help.

A decision and an optimum have one right answer. A request for a certificate may have many, so the
reduction is run again with other choices: with all of them if they are few, and otherwise with the
first, the last and some at random. The choices depend on nothing but the instance.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from math import prod
from typing import Any, Literal, NamedTuple

from problems import InputError, Problem
from problems.dice import Dice
from problems.formats.fitting import ask_the_same, fitted
from problems.objectives import lacks_bound, objective_of, with_bound
from problems.wording import counted
from reductions.checker.attempts import Attempts
from reductions.checker.claims.solutions import as_json, panel_of
from reductions.checker.findings import UNKNOWN, Answer, Fault, GivenUp, Panel, Row, side, text_of
from reductions.checker.running.maps import Maps, brief, copy_of
from reductions.checker.running.slips import cure_for_question
from reductions.turing import Oracle

Kind = Literal["decision", "certificate", "optimum"]
QUESTION_UNDECIDED = "question undecided"
# A small project will go to the enumerator, so the many questions get the other, quicker method.
_SOURCE = Answer("unknown", "enumerator")
_MOST_RUNS = 16
_STEPS_FOR_CHOICES = 1_500  # for listing the certificates of one question
_STEPS_FOR_A_CALL = 20
_STEPS_FOR_AN_EASY_CALL = 500
_EFFORTS_FOR_AN_INSTANCE = 8
# On a source this small, no polynomial makes so many calls.
_ENDLESS_CALLS, _TINY_ITEMS, _TINY_BITS = 2_000, 5, 4
_CALLS_SHOWN, _CALLS_IN_THE_JSON = 12, 200


class Call(NamedTuple):
    """A question, and the answer that the oracle gave. That was one of so many `choices`."""

    kind: Kind
    question: Problem
    answer: Any
    choices: int = 1

    def __str__(self) -> str:
        method = "" if self.kind == "decision" else f".{self.kind}"
        return f"ask{method}({brief(self.question)}): {self.answer_in_words}"

    @property
    def answer_in_words(self) -> str:
        if self.kind == "decision":
            return "yes" if self.answer else "no"
        return brief(self.answer) + (", one of several" if self.choices > 1 else "")


@dataclass(repr=False)
class Run:
    """One run of the reduction."""

    calls: list[Call] = field(default_factory=list)
    returned: Any = None

    def __repr__(self) -> str:
        return repr(self.returned)

    def tell(self, fault: Fault) -> None:
        """Add the questions and their answers to a fault of this run."""
        lines = list(map(str, self.calls))
        if len(lines) > _CALLS_SHOWN:
            half = _CALLS_SHOWN // 2
            lines[half:-half] = [f"... {counted(len(lines) - 2 * half, 'more call')} ..."]
        fault.rows.insert(0, Row("oracle", "\n".join(lines)))
        fault.entries["oracle"] = [
            {
                "asked": each.kind,
                "instance": side(each.question).data,
                "answer": as_json(each.answer),
            }
            for each in self.calls[:_CALLS_IN_THE_JSON]
        ]
        fault.entries["oracle_calls"] = len(self.calls)
        if self.calls and len(fault.panels) < 2:
            fault.panels = [*(fault.panels or [Panel("")]), self._telling_call()]

    def _telling_call(self) -> Panel:
        """The last call in which the oracle had a choice, or else the last of all."""
        number, call = max(
            enumerate(self.calls, 1), key=lambda each: (each[1].choices > 1, each[0])
        )
        panel = Panel(f"Call {number}: the oracle says {call.answer_in_words}.")
        if call.kind == "certificate" and call.answer is not None:
            panel = panel_of(f"The answer to call {number}", call.question, call.answer)
        return panel._replace(question=side(call.question))


class _Unwinding(BaseException):
    """Ends a run from within `ask`. An `except Exception` of the user's does not hold it up."""


class Unhelpful(Oracle):
    """The oracle for one instance. `inspect` sees each run after each call, and may raise."""

    def __init__(
        self, maps: Maps, attempts: Attempts, instance: Problem, inspect: Callable[[Run], None]
    ):
        self._maps, self._attempts, self._instance = maps, attempts, instance
        self._inspect, self._work = inspect, attempts.decider.work
        self._enough = self._work.spent + _EFFORTS_FOR_AN_INSTANCE * attempts.decider.effort
        self._right: dict[tuple[Kind, str], list[Any]] = {}  # the right answers that are known
        self.tried_all = True  # whether every right answer has been given
        self._begin(lambda _place, _choices: 0)

    def __call__(self, question: Problem) -> bool:
        return bool(self._ask("decision", question))

    def certificate(self, question: Problem) -> Any:
        return self._ask("certificate", question)

    def optimum(self, question: Problem) -> Any:
        return self._ask("optimum", question)

    def runs(self) -> Iterator[Run]:
        """A run for each way of answering that is tried."""
        yield self._run_with(lambda _place, _choices: 0)
        if prod(self._choices) <= _MOST_RUNS:
            yield from self._all_other_runs()
            return
        self.tried_all = False
        yield self._run_with(lambda _place, choices: choices - 1)
        dice = Dice(0)
        for _ in range(_MOST_RUNS - 2):
            yield self._run_with(lambda _place, choices: dice.randrange(choices))

    def _all_other_runs(self) -> Iterator[Run]:
        """Count through the choices like the digits of a number."""
        path: list[int] = []
        for _ in range(2 * _MOST_RUNS):
            path = self._chosen
            while path and path[-1] + 1 == self._choices[len(path) - 1]:
                path = path[:-1]
            if not path:
                return
            path = [*path[:-1], path[-1] + 1]
            planned = dict(enumerate(path))
            yield self._run_with(lambda place, choices: planned.get(place, 0) % choices)  # noqa: B023
        self.tried_all = False

    def _begin(self, choose: Callable[[int, int], int]) -> None:
        self._choose, self._run = choose, Run()
        self._chosen: list[int] = []  # for each new question, in order
        self._choices: list[int] = []
        self._given: dict[tuple[Kind, str], Any] = {}  # so that a question has one answer in a run
        self._stop: Exception | None = None

    def _run_with(self, choose: Callable[[int, int], int]) -> Run:
        self._begin(choose)
        try:
            self._run.returned = self._maps.run(self._instance, self)
        except Fault as fault:
            self._stop = self._stop or fault
        if isinstance(self._stop, Fault):
            self._run.tell(self._stop)
        if self._stop:
            raise self._stop
        return self._run

    def _ask(self, kind: Kind, question: Any) -> Any:
        if not self._stop:
            try:
                return self._maps.aside(self._answer, kind, question)
            except Exception as error:
                self._stop = error
        raise _Unwinding

    def _answer(self, kind: Kind, question: Any) -> Any:
        question = self._valid(kind, question)
        key = kind, text_of(question)
        self._work.spent += _STEPS_FOR_A_CALL + len(key[1]) // 2
        self._require_an_end()
        if key not in self._right:
            self._attempts.length = len(key[1])
            self._right[key] = self._right_answers(kind, question)
        right = self._right[key]
        if key not in self._given:
            self._chosen.append(self._choose(len(self._chosen), len(right)))
            self._choices.append(len(right))
            self._given[key] = right[self._chosen[-1]]
        self._run.calls.append(Call(kind, question, answer := self._given[key], len(right)))
        self._inspect(self._run)
        return copy_of(question, answer)

    def _require_an_end(self) -> None:
        if self._maps.counter:  # that ends the run, and is to see how fast the calls multiply
            self._enough += _STEPS_FOR_AN_EASY_CALL
        if self._work.spent <= self._enough:
            return
        maps, instance = self._maps, self._instance
        is_tiny = maps.generator.count(instance) <= _TINY_ITEMS
        if not is_tiny or maps.bits_of(instance) > _TINY_BITS:
            raise GivenUp(QUESTION_UNDECIDED)
        if (calls := len(self._run.calls)) >= _ENDLESS_CALLS:
            raise Fault("map-hung", f"it goes on asking after {calls:,} calls")

    def _right_answers(self, kind: Kind, question: Problem) -> list[Any]:
        if kind == "optimum" or lacks_bound(question):
            value, found, better = self._attempts.optimum_of_image(question, _SOURCE)
            if better is UNKNOWN:
                raise GivenUp(QUESTION_UNDECIDED)
            if kind == "optimum" or value is None:
                return [value]
            question = with_bound(question, value) or question
        elif (found := self._attempts.answer_of_image(question, _SOURCE)) is UNKNOWN:
            raise GivenUp(QUESTION_UNDECIDED)
        if kind == "decision":
            return [found.word == "yes"]
        if found.word == "no":
            return [None]
        decider = self._attempts.decider
        certificates, are_all = decider.certificates(
            question, found.certificate, _STEPS_FOR_CHOICES
        )
        self.tried_all &= are_all
        return [copy_of(question, each) for each in certificates]

    def _valid(self, kind: Kind, question: Any) -> Problem:
        target = self._maps.checked.target
        if not isinstance(question, Problem) or not ask_the_same(type(question), target):
            detail = f"it asks about {brief(question)}, which is no {target.__name__}"
            raise Fault("invalid-question", detail, cure=cure_for_question(target))
        try:
            valid = question if isinstance(question, target) else fitted(question, target)
        except InputError as error:
            raise Fault("invalid-question", f"it asks about {brief(question)}: {error}") from None
        objective = objective_of(valid)
        if kind == "optimum" and objective is None:
            raise Fault("invalid-question", f"{target.name} has no objective, and so no optimum")
        if kind == "decision" and objective and lacks_bound(valid):
            detail = f"it asks about {brief(valid)}, which has no limit on the {objective.noun}"
            cure = f"Give the question its {objective.bound}, or use ask.optimum."
            raise Fault("invalid-question", detail, cure=cure)
        return valid
