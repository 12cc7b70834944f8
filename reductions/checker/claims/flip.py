"""The claim that the image of a yes is a no, and the image of a no is a yes."""

from typing import Any, ClassVar, Self

from problems import InputError
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Claim, Trial
from reductions.checker.findings import UNKNOWN, Fault, side
from reductions.reduction import Reduction


class FlipsAnswer(Claim):
    """Only one side has a certificate, so there is none to map."""

    name, keyword, rank = "flip", "flips", 0
    words = "has the opposite answer to its source"
    faults: ClassVar = {}  # it shares `wrong-answer`

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any]) -> Self | None:
        if not reduction.flips:
            return None
        has_maps = reduction.map_forward or reduction.map_back
        if has_maps and not reduction.optimum and not reduction.l_reduction:
            raise InputError(
                f"{reduction.name} flips the answer, so it has no certificates to map: "
                "where one side has any, the other has none"
            )
        return cls()

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        trial.target = target = attempts.answer_of_image(trial.image, trial.source)
        trial.is_open = target is UNKNOWN
        if target.word == trial.source.word:
            fault = Fault("wrong-answer", image=side(trial.image, target))
            fault.words = f"a {target.word}-instance stays a {target.word}-instance"
            raise fault
