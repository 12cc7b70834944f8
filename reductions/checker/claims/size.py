"""The claim that each size of the image is at most a formula in the sizes of the source."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Self

from problems import InputError, Problem
from problems.user_files import account_of
from problems.wording import joined, suggestion
from reductions.bounds import evaluated, names_in
from reductions.checker.claims.claim import Claim, Evidence, Trial
from reductions.checker.findings import Fault, FaultKind, side
from reductions.reduction import Reduction
from reductions.sizes import sizes_and_numbers
from reductions.turing import TuringReduction


@dataclass(frozen=True)
class KeepsToSize(Claim):
    """A formula cannot be tested where it speaks of a bound that is left open."""

    formulas: dict[str, str]
    may_be_a_kernel: bool  # it maps a problem to itself
    name = keyword = "size"
    rank = 1
    faults: ClassVar = {
        "size-exceeded": FaultKind(
            "the image is larger than its stated bound", is_lesser=True, needs_answers=False
        )
    }

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any] | TuringReduction[Any]) -> Self | None:
        formulas = {name: str(formula) for name, formula in reduction.size.items()}
        return cls(formulas, reduction.source is reduction.target) if formulas else None

    def in_words(self) -> str:
        return f"keeps to {joined([f'{name} ≤ {each}' for name, each in self.formulas.items()])}"

    def expects_small_images(self) -> bool:
        return self.may_be_a_kernel

    def test_image(self, trial: Trial) -> None:
        try:
            self.require_within(trial, trial.image, "image")
        except Fault as fault:
            fault.image = side(trial.image)
            raise

    def require_within(self, trial: Trial, built: Problem, noun: str) -> None:
        """Raise the fault of an image, or of a question to an oracle, that is too large."""
        actual = sizes_and_numbers(built)
        _require_known(self.formulas, actual, built)
        for name, bound in bounds_for(self.formulas, trial.instance).items():
            if (size := actual[name]) is None:
                continue
            if size > bound:
                detail = f"{name}: the {noun} has {size:,}, and {self.formulas[name]} is {bound:,}"
                fault = Fault("size-exceeded", detail)
                fault.words = f"the {noun} is larger than its stated bound"
                raise fault
            trial.evidence[measure := f"size {name}"] = 1
            if bound > 0:
                trial.nearness[measure] = max(Fraction(size, bound), trial.nearness.get(measure, 0))

    def doubt(self, evidence: Evidence) -> str:
        for name in self._untested(evidence):
            return (
                f"the claim about {name} could not be tested, since it needs a bound that is open"
            )
        return ""

    def caveats(self, evidence: Evidence, tried: dict[str, int]) -> Iterator[str]:
        return (f"The claim about {name} was never tested." for name in self._untested(evidence))

    def figures(self, evidence: Evidence) -> Iterator[tuple[str, str]]:
        counts = self._compared(evidence).items()
        yield "sizes", ", ".join(f"{name} ({count:,})" for name, count in counts)

    def to_json(self, evidence: Evidence) -> dict[str, dict[str, Any]]:
        return {"sizes_compared": self._compared(evidence)}

    def _compared(self, evidence: Evidence) -> dict[str, int]:
        return {name: evidence[f"size {name}"] for name in self.formulas}

    def _untested(self, evidence: Evidence) -> list[str]:
        return [name for name, count in self._compared(evidence).items() if not count]


def bounds_for(formulas: dict[str, str], instance: Problem) -> dict[str, int]:
    """The formulas worked out for the instance, but for those that speak of an open bound."""
    given = sizes_and_numbers(instance)
    for formula in formulas.values():
        _require_known(names_in(formula), given, instance)
    try:
        return evaluated(formulas, {name: n for name, n in given.items() if n is not None})
    except Exception as error:
        raise InputError(f"the size bounds cannot be worked out: {account_of(error)}") from None


def _require_known(names: Iterable[str], known: Mapping[str, object], instance: Problem) -> None:
    for name in names:
        if name not in known:
            raise InputError(
                f"the claim about size names {name!r}, but the sizes of {instance.name} are "
                f"{', '.join(known) or 'not measured'}{suggestion(name, known)}"
            )
