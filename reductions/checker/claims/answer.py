"""The claim that the image is a yes just if the source is, and that certificates map both ways."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, ClassVar, Self

from problems.wording import counted
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Claim, Evidence, Slope, Trial
from reductions.checker.claims.slopes import certificates, slack
from reductions.checker.findings import UNKNOWN, Answer, Fault, FaultKind, side
from reductions.checker.running.maps import Way, brief, complaint_about
from reductions.reduction import Reduction

_STEPS_FOR_SOURCE_CERTIFICATES = 400


@dataclass(frozen=True)
class KeepsAnswer(Claim):
    """`ways` are the certificate maps that the reduction has."""

    ways: tuple[Way, ...]
    name, keyword, rank = "answer", "keeps_answer", 0
    words = "has the same answer as its source"
    faults: ClassVar = {
        "yes-became-no": FaultKind("a yes-instance maps to a no-instance", needs_listing=False),
        "no-became-yes": FaultKind("a no-instance maps to a yes-instance", needs_listing=False),
        "forward-rejected": FaultKind(
            "a certificate mapped forward is rejected", is_lesser=True, culprit="forward"
        ),
        "back-rejected": FaultKind(
            "a certificate mapped back is rejected",
            is_lesser=True,
            culprit="back",
            excluded_by=("no", "images_in_full"),
        ),
    }

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any]) -> Self | None:
        maps: dict[Way, Any] = {"forward": reduction.map_forward, "back": reduction.map_back}
        return cls(tuple(way for way in maps if maps[way])) if reduction.keeps_answer else None

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        source, target, rejection = trial.source, UNKNOWN, None
        if source.word == "yes" and "forward" in self.ways:
            steps = min(trial.listing, _STEPS_FOR_SOURCE_CERTIFICATES)
            try:
                for each in attempts.decider.certificates(
                    trial.instance, source.certificate, steps
                )[0]:
                    mapped = _carried("forward", trial, each)
                    target = Answer("yes", "certificate mapped forward", mapped)
            except Fault as fault:
                rejection = fault
        # The map back must also cope with certificates that the map forward never gives.
        if target is UNKNOWN or ("back" in self.ways and trial.listing):
            decided = attempts.answer_of_image(trial.image, source, insist=bool(rejection))
            target = target if decided is UNKNOWN else decided
        if target is not UNKNOWN and target.word != source.word:
            raise Fault(f"{source.word}-became-{target.word}", image=side(trial.image, target))
        if rejection:
            raise rejection
        if target.word == "yes" and "back" in self.ways:
            found, are_all = attempts.decider.certificates(
                trial.image, target.certificate, trial.listing
            )
            for each in found:
                _carried("back", trial, each)
            trial.evidence["images_in_full"] += are_all
        trial.target, trial.is_open = target, target is UNKNOWN

    def slopes(self) -> dict[str, Slope]:
        return {"certificates": certificates, "slack": slack}

    def figures(self, evidence: Evidence) -> Iterator[tuple[str, str]]:
        for way in self.ways:
            yield f"map {way}", f"It was given {counted(evidence[way], 'certificate')}."
        if count := evidence["images_in_full"]:
            yield "", f"Among them were all certificates of {counted(count, 'image')}."


def _carried(way: Way, trial: Trial, certificate: Any) -> Any:
    """The certificate mapped forward or back, once the other side's verifier accepts it."""
    instance, image = trial.instance, trial.image
    start, goal = (instance, image) if way == "forward" else (image, instance)
    try:
        mapped = trial.maps.carry(way, instance, image, certificate)
        if (complaint := complaint_about(goal, mapped)) is not None:
            raise Fault(f"{way}-rejected", f"mapped {way} it is {brief(mapped)}: {complaint}")
    except Fault as fault:
        sides = side(start, Answer("yes", "", certificate)), side(goal)
        fault.source, fault.image = sides if way == "forward" else sides[::-1]
        raise
    trial.evidence[way] += 1
    return mapped
