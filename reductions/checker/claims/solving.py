"""The claim that an algorithm finds a certificate whenever there is one."""

from typing import Any, ClassVar, Self

from problems import Problem
from reductions.algorithms import Algorithm
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Claim, Runner, Trial
from reductions.checker.claims.solutions import missed, require_certificate
from reductions.checker.findings import Answer, FaultKind
from reductions.checker.running.maps import Maps, as_given
from reductions.checker.running.rationing import Rationed


class Solves(Claim):
    """A certificate that the verifier accepts needs no decider, however large the instance is."""

    name, about, rank = "answer", Algorithm, 0
    words = "finds a certificate if there is one"
    faults: ClassVar = {
        "wrong-answer": FaultKind("the map gives the wrong answer", needs_listing=False),
        "certificate-rejected": FaultKind("the verifier rejects what the map returns"),
    }

    @classmethod
    def made_by(cls, algorithm: Algorithm[Any]) -> Self:
        return cls()

    def runner(self, maps: Maps, attempts: Attempts) -> Runner:
        decider = attempts.decider
        rationed = Rationed(maps, decider.effort, decider.work, attempts.is_thrifty)

        def run(instance: Problem) -> Trial:
            trial = Trial(maps, instance, result := rationed.run(instance))
            if result is not None:
                require_certificate(as_given(instance), result)
                trial.source = Answer("yes", "the algorithm's certificate", result)
            return trial

        return run

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        if trial.result is None and trial.source.word == "yes":
            raise missed(trial.instance, trial.source, None)
