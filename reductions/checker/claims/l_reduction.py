"""The claim that a reduction preserves approximation, as an L-reduction with constants α and β.

α: the optimum of the image is at most α times that of the source.
β: mapped back, any solution is at most β times as far from the optimum as it was in the image.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, ClassVar, Self

from problems import InputError, Problem
from problems.objectives import (
    loosest,
    required_objective,
    value_in_unit,
    with_bound,
    without_bound,
)
from problems.wording import counted
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import PARTLY, Claim, Evidence, Highlight, Trial
from reductions.checker.deciding import Decider, Optimum
from reductions.checker.findings import UNKNOWN, Answer, Fault, Near, Row, side
from reductions.checker.running.maps import brief, complaint_about
from reductions.checker.states import shortened, unbounded, with_its_optimum
from reductions.ratios import exactly, in_words
from reductions.reduction import Reduction

_LEAST_LISTING = 150  # steps, for the solutions of an image
_DISTANCES = 0, 1  # from the optimum, where an error has the least room


@dataclass(frozen=True)
class PreservesApproximation(Claim):
    """Its measures of nearness are the least constants that would do for the instance."""

    alpha: Fraction
    beta: Fraction
    name, keyword, needs_listing = "l-reduction", "l_reduction", True
    faults: ClassVar = {}  # it shares `ratio-exceeded` and `back-rejected`

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any]) -> Self | None:
        if reduction.l_reduction is None:
            return None
        if not reduction.map_back:
            raise InputError(f"{reduction.name} claims an L-reduction, which needs a map back")
        return cls(*(exactly(each, "a constant") for each in reduction.l_reduction))

    def in_words(self) -> str:
        return f"preserves approximation with α = {self.alpha} and β = {self.beta}"

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        ours = attempts.optimum_of_source(trial.instance)
        theirs = ours if ours.better is UNKNOWN else attempts.optimum_of_image(trial.image)
        if trial.target is UNKNOWN:
            trial.target, trial.is_open = theirs.better, theirs.better is UNKNOWN
        if theirs.better is UNKNOWN or ours.value is None:
            trial.evidence[PARTLY] += theirs.better is UNKNOWN
            return
        try:
            self._require_alpha(trial, ours, theirs)
            solutions, are_all = _solutions(trial, theirs, attempts.decider)
            for solution in solutions:
                self._require_beta(trial, ours, theirs, solution)
        except Fault as fault:
            fault.source = side(trial.instance, ours.best)
            image = with_its_optimum(trial.image, theirs) if theirs.value is not None else ""
            fault.rows[:0] = [
                Row("source", with_its_optimum(trial.instance, ours)),
                Row(
                    "image",
                    "\n".join(map(shortened, (image or unbounded(trial.image)).split("\n"))),
                ),
            ]
            raise
        trial.evidence.update({"constants": 1, "back": len(solutions), PARTLY: int(not are_all)})

    def _require_alpha(self, trial: Trial, ours: Optimum, theirs: Optimum) -> None:
        if theirs.value is None:
            fault = Fault("ratio-exceeded", image=side(_free(trial.image), theirs.better))
            fault.words = "the source has a solution, and the image has none"
            raise fault
        source, image = (
            abs(_exact(trial.instance, ours.value)),
            abs(_exact(trial.image, theirs.value)),
        )
        if source:
            trial.nearness["α"] = image / source
        if image > self.alpha * source:
            detail = f"{in_words(image)} is more than {self.alpha} times {in_words(source)}"
            fault = Fault("ratio-exceeded", detail, side(_free(trial.image), theirs.best))
            fault.words = "the optimum of the image is more than α times that of the source"
            raise fault

    def _require_beta(self, trial: Trial, ours: Optimum, theirs: Optimum, solution: Any) -> None:
        instance, image = trial.instance, trial.image
        try:
            mapped = trial.maps.carry("back", instance, image, solution)
            if (complaint := complaint_about(loosest(instance), mapped)) is not None:
                raise Fault("back-rejected", f"mapped back it is {brief(mapped)}: {complaint}")
            error, given = _error(instance, mapped, ours), _error(image, solution, theirs)
            if given:
                trial.nearness["β"] = max(error / given, trial.nearness.get("β", 0))
            if error > self.beta * given:
                detail = f"{in_words(error)} is more than {self.beta} times {in_words(given)}"
                fault = Fault("ratio-exceeded", detail)
                fault.words = (
                    "mapping back makes the error of a solution more than β times as large"
                )
                fault.rows.append(Row("mapped back", _with_its_error(instance, mapped, ours)))
                raise fault
        except Fault as fault:
            fault.image = side(_free(image), Answer("yes", "", solution))
            fault.rows.insert(0, Row("solution", _with_its_error(image, solution, theirs)))
            raise

    def doubt(self, evidence: Evidence) -> str:
        return "" if evidence["constants"] else "the optimum of no image could be found"

    def caveats(self, evidence: Evidence, tried: dict[str, int]) -> Iterator[str]:
        if count := evidence[PARTLY]:
            yield f"On {counted(count, 'instance')}, not every solution was mapped back."

    def highlights(
        self, evidence: Evidence, nearest_by: Callable[[str], Near | None]
    ) -> Iterator[Highlight]:
        for letter, name in ("α", "alpha"), ("β", "beta"):
            if worst := nearest_by(letter):
                text = f"{in_words(Fraction(worst.level))}, on {worst.source.text}"
                yield Highlight(f"worst {letter}", text, {f"worst_{name}": float(worst.level)})


def _solutions(trial: Trial, theirs: Optimum, decider: Decider) -> tuple[list[Any], bool]:
    """Solutions of the image, nearly optimal ones among them, and whether these are all."""
    assert theirs.value is not None
    image, steps = trial.image, max(trial.listing, _LEAST_LISTING)
    found, are_all = decider.certificates(loosest(image), theirs.best.certificate, steps)
    for away in () if are_all else _DISTANCES:
        if within := with_bound(image, theirs.value + required_objective(image).sign * away):
            found += decider.certificates(within, theirs.best.certificate, steps // 2)[0]
    return list({repr(each): each for each in found}.values()), are_all


def _free(image: Problem) -> Problem:
    return without_bound(image) or loosest(image)


def _exact(instance: Problem, value: int | None) -> Fraction:
    return Fraction(value_in_unit(instance, value))


def _error(instance: Problem, solution: Any, optimum: Optimum) -> Fraction:
    value = instance.objective_value(solution)
    return abs(_exact(instance, value) - _exact(instance, optimum.value))


def _with_its_error(instance: Problem, solution: Any, optimum: Optimum) -> str:
    value = value_in_unit(instance, instance.objective_value(solution))
    noun, error = required_objective(instance).noun, in_words(_error(instance, solution, optimum))
    return f"{instance.describe(solution)}\nhas the {noun} {value}, and so the error {error}"
