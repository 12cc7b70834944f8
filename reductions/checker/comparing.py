"""Step 4: the trial of one instance, which tests each claim. It runs in the sandbox."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from time import monotonic
from typing import NamedTuple

from problems import Problem
from problems.errors import LimitExceeded
from problems.objectives import loosest
from reductions.checker.attempts import Attempts
from reductions.checker.claims import claims_of
from reductions.checker.claims.claim import Trial
from reductions.checker.deciding import Decider
from reductions.checker.findings import (
    UNKNOWN,
    Answer,
    Fault,
    Finding,
    GivenUp,
    Level,
    side,
    text_of,
)
from reductions.checker.library_models import tested
from reductions.checker.running.maps import Maps
from reductions.checker.running.program import Program
from reductions.checker.work import Work

SOURCE_UNDECIDED = "source undecided"
IMAGE_UNDECIDED = "image undecided"
TOO_LARGE = "image too large"
OUTSIDE = "outside the precondition"
SET_ASIDE = "degenerate"
PASSED_OVER = "passed over"  # mapped, and then not thought worth deciding
# In characters. Any image is decided if its source is small, since then nothing else would be.
_LARGEST_DECIDED = 40_000
_SMALL_SOURCE = 8  # items
_STEPS_FOR_A_TRIAL = 60


class Case(NamedTuple):
    """An instance to try, its answer if that is `known`, and the steps for listing certificates."""

    instance: Problem
    known: Answer | None = None
    listing: int = 0
    slope: str = ""  # whose measures are to be taken, if a claim has one by this name


class Outcome(NamedTuple):
    """A trial that showed no fault: `yes`, `no`, or the reason why it was skipped."""

    result: str
    image: str = ""  # or whatever else the function has returned, as text
    methods: tuple[str, str] = ("", "")
    evidence: tuple[tuple[str, int], ...] = ()  # what the claims have done
    answer: str = ""  # of the source, where only the image is undecided
    nearness: tuple[tuple[str, Level], ...] = ()

    @property
    def is_decided(self) -> bool:
        return self.result in ("yes", "no")

    @property
    def is_turned_down(self) -> bool:
        """Whether the instance never got to the map."""
        return self.result in (OUTSIDE, SET_ASIDE)


class Comparer:
    """Tries instances. If `thrifty`, it passes over images as large as those that defeated it."""

    def __init__(self, maps: Maps, effort: int, work: Work, thrifty: bool = False):
        self.maps, self.work, self.claims = maps, work, claims_of(maps.checked)
        self.decider = Decider(maps.checked.target, effort, work)
        self.attempts = Attempts(self.decider, thrifty)
        self.slopes = {name: f for claim in self.claims[::-1] for name, f in claim.slopes().items()}
        self.run = self.claims[0].runner(maps, self.attempts)

    def posed(self, case: Case) -> Case:
        """The case without its bound, if that is ignored. A yes stays a yes, but not a no."""
        if (instance := self.maps.posed(case.instance)) is case.instance:
            return case
        is_yes = case.known is not None and case.known.word == "yes"
        return case._replace(instance=instance, known=case.known if is_yes else None)

    def trial(self, case: Case, is_wanted: Callable[[], bool] = lambda: True) -> Outcome | Finding:
        """Map the instance, and if it then `is_wanted`, decide and compare."""
        case = self.posed(case)
        instance, trial = case.instance, None
        self.work.spent += _STEPS_FOR_A_TRIAL
        try:
            if self.maps.sets_aside(instance):
                return Outcome(SET_ASIDE)
            if not self.maps.applies_to(instance):
                return Outcome(OUTSIDE)
            trial, text = self._opened(instance)
            decided = partial(self._decided, case, text=text)
            outcome = (
                tested(decided, trial, self.attempts) if is_wanted() else Outcome(PASSED_OVER, text)
            )
            for claim in self.claims:
                claim.test_image(trial)
            evidence, nearness = tuple(trial.evidence.items()), tuple(trial.nearness.items())
            return outcome._replace(evidence=evidence, nearness=nearness)
        except GivenUp as why:
            return Outcome(str(why), str(why))
        except LimitExceeded:
            self.work.spent += _LARGEST_DECIDED // 4
            return Outcome(TOO_LARGE)
        except Fault as fault:
            if fault.source is None:
                source = side(instance, trial.source if trial else UNKNOWN)
                corner_case = next(iter(self.maps.corner_cases(instance)), "")
                fault.source = replace(source, corner_case=corner_case)
            return replace(fault.on(instance), nearness=trial.nearness if trial else {})

    def _opened(self, instance: Problem) -> tuple[Trial, str]:
        began = monotonic()
        trial = self.run(instance)
        if isinstance(self.maps.checked.functions[0], Program):
            self.work.waited += monotonic() - began
        text = text_of(trial.result) if isinstance(trial.result, Problem) else repr(trial.result)
        self.work.spent += len(text) // 2
        return trial, text

    def _decided(self, case: Case, trial: Trial, text: str) -> Outcome:
        is_large = len(text) > _LARGEST_DECIDED
        if is_large and self.maps.generator.count(case.instance) > _SMALL_SOURCE:
            return Outcome(TOO_LARGE, text)
        if trial.source is UNKNOWN:
            trial.source = self._answer(case)
        if trial.source is UNKNOWN:
            return Outcome(SOURCE_UNDECIDED, text)
        self.maps.stages.note("rsplay")
        trial.listing, self.attempts.length = 0 if is_large else case.listing, len(text)
        for claim in self.claims:
            claim.test_answers(trial, self.attempts)
            if trial.source is UNKNOWN:
                return Outcome(SOURCE_UNDECIDED, text)
            if trial.is_open:
                return Outcome(IMAGE_UNDECIDED, text, answer=trial.source.word)
        if case.slope in self.slopes:
            levels = self.slopes[case.slope](trial, self.attempts)
            trial.nearness |= {f"{case.slope}: {name}": level for name, level in levels.items()}
        self.work.spent += trial.evidence.total() * (20 + len(text) // 8)
        return Outcome(trial.source.word, text, (trial.source.method, trial.target.method))

    def _answer(self, case: Case) -> Answer:
        known = case.known
        question = loosest(case.instance) if self.maps.checked.ignores_bound else case.instance
        if known is None or (known.word == "yes" and not question.accepts(known.certificate)):
            return self.decider.source(question)
        return known
