"""The claim that optimal solutions map back to optimal ones, and that the optima obey a formula."""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from numbers import Real
from typing import Any, ClassVar, Self

from problems import InputError
from problems.fields import from_numpy
from problems.objectives import loosest, objective_of, required_objective, with_bound
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Claim, Evidence, Slope, Trial
from reductions.checker.claims.slopes import gap
from reductions.checker.deciding import Decider, Optimum
from reductions.checker.findings import UNKNOWN, Answer, Fault, FaultKind, Row, side
from reductions.checker.running.maps import brief
from reductions.checker.states import Rival, States, shortened, unbounded, with_its_optimum
from reductions.checker.work import Work
from reductions.models.rounding import agrees, in_models_unit
from reductions.reduction import Reduction

_UNSOLVABLE = "unsolvable"  # sources, about which nothing is claimed
_LEAST_LISTING = 1500  # steps, for the optimal solutions of an image
_STEPS_FOR_A_RIVAL = 15_000  # for each listing in which a right state is looked for


@dataclass(frozen=True)
class KeepsOptimum(Claim):
    """Beside the answer it is tested where there is a listing, and alone on every instance."""

    maps_back: bool
    name = keyword = "optimum"
    words, needs_listing, minds_bound = "keeps the optimum", True, False
    faults: ClassVar = {
        "optimum-lost": FaultKind(
            "an optimal solution of the image does not map back to an optimal one",
            culprit="back",
            excluded_by=("optima", _UNSOLVABLE),
        ),
        "optimum-differs": FaultKind(
            "the optimum of the image is not what the formula says",
            excluded_by=("optima", _UNSOLVABLE),
        ),
    }

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any]) -> Self | None:
        if reduction.optimum is True and not reduction.map_back:
            raise InputError(f"{reduction.name} claims optimum=True, which needs a map back")
        return cls(reduction.map_back is not None) if reduction.optimum else None

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        if trial.target is UNKNOWN:
            trial.target = _compared(trial, attempts)
            trial.is_open = trial.target is UNKNOWN
        elif trial.listing:
            _compared(trial, attempts)

    def slopes(self) -> dict[str, Slope]:
        return {"gap": gap} if self.maps_back else {}

    def doubt(self, evidence: Evidence) -> str:
        return "" if evidence["optima"] else "the optimum of no image could be found"

    def caveats(self, evidence: Evidence, tried: dict[str, int]) -> Iterator[str]:
        if evidence["optima"] + evidence[_UNSOLVABLE] < sum(tried.values()):
            yield f"The optima were compared on only {evidence['optima']:,} of the instances."

    def figures(self, evidence: Evidence) -> Iterator[tuple[str, str]]:
        yield "optima", f"They were compared on {evidence['optima']:,} instances."

    def to_json(self, evidence: Evidence) -> dict[str, dict[str, Any]]:
        return {"compared": {"optima": evidence["optima"]}}


def _compared(trial: Trial, attempts: Attempts) -> Answer:
    """The no that proves the image's optimum, or `UNKNOWN` if either optimum stays open."""
    instance, image = trial.instance, trial.image
    ours = Optimum(None, trial.source, trial.source)
    if objective_of(instance) is not None:
        ours = attempts.optimum_of_source(instance)
    has_formula = callable(trial.maps.reduction.optimum) and objective_of(instance) is None
    if ours.value is None and ours.better.word == "no" and not has_formula:
        trial.evidence[_UNSOLVABLE] += 1
        return Answer("no", "nothing, as the source has no solution")
    if ours.better is UNKNOWN or (theirs := attempts.optimum_of_image(image)).better is UNKNOWN:
        return UNKNOWN
    try:
        _require_kept(trial, attempts, ours, theirs)
    except Fault as fault:
        fault.rows += _sides_without_bounds(trial, ours)
        raise
    trial.evidence["optima"] += 1
    return theirs.better


def _require_kept(trial: Trial, attempts: Attempts, ours: Optimum, theirs: Optimum) -> None:
    image, reduction = trial.image, trial.maps.reduction
    is_solvable = ours.best.word == "yes"
    tight = loosest(image) if theirs.value is None else with_bound(image, theirs.value) or image
    try:
        if is_solvable and theirs.value is None:
            lost = Fault("optimum-lost", "the source has a solution, and the image has none")
            lost.words, lost.entries = "the image has no solution to map back", {"tie": False}
            raise lost
        if callable(reduction.optimum) and (is_solvable or objective_of(trial.instance) is None):
            _require_formula(trial, ours, theirs)
    except Fault as fault:
        fault.image = side(tight, theirs.better if theirs.value is None else theirs.best)
        raise
    if is_solvable and reduction.map_back:
        states = States(trial.maps, trial.instance, ours, tight)
        steps = max(trial.listing, _LEAST_LISTING)
        for each in attempts.decider.certificates(tight, theirs.best.certificate, steps)[0]:
            _require_right(trial, states, each)


def _require_formula(trial: Trial, ours: Optimum, theirs: Optimum) -> None:
    formula: Any = trial.maps.reduction.optimum
    stated = from_numpy(trial.maps.call(formula, trial.instance, ours.value))
    given = f"the optimum {ours.value}" if ours.value is not None else "a yes"
    if not isinstance(stated, Real | Decimal):
        raise Fault("optimum-differs", f"the formula gives {brief(stated)}, which is no number")
    value: Any = None if theirs.value is None else in_models_unit(trial.image, theirs.value)
    if ours.best.word == "yes" and not agrees(trial.image, value, stated):
        detail = f"for {given} it gives {stated}, but the image's is {value}"
        raise Fault("optimum-differs", detail)
    objective = required_objective(trial.image)
    reaches = value is not None and objective.meets(value, stated)  # type: ignore[arg-type]
    if ours.best.word == "no" and reaches:
        detail = f"only the image of a yes may reach {stated}, but this one has {value}"
        raise Fault("optimum-differs", detail)


def _require_right(trial: Trial, states: States, certificate: Any) -> None:
    try:
        states.require_right(certificate)
    except Fault as fault:
        fault.image = side(states.image, Answer("yes", "", certificate))
        if fault.fault == "optimum-lost":
            _show_both_states(fault, states, certificate)
        raise
    trial.evidence["back"] += 1


def _show_both_states(fault: Fault, states: States, certificate: Any) -> None:
    """Tell the wrong ground state, the best right state, and whether they tie."""
    image, wrong = states.image, states.state(certificate)
    # With its own allowance, so that telling a fault takes no steps from shrinking it.
    decider = Decider(type(image), _STEPS_FOR_A_RIVAL, Work())
    rival = states.rival(image.objective_value(certificate), decider, _STEPS_FOR_A_RIVAL)
    fault.rows += [Row("wrong", f"{shortened(str(wrong))}\n{wrong.mapped}"), Row("detail", "")]
    fault.entries = {"tie": rival.is_tie, "wrong": wrong.to_json(), "right": None}
    if rival.certificate is not None:
        right = states.state(rival.certificate)
        fault.rows.append(Row("right", f"{shortened(str(right))}\n{right.mapped}"))
        fault.entries["right"] = right.to_json()
    fault.rows.append(Row("tie", _about_a_tie(rival), is_sentence=True))


def _about_a_tie(rival: Rival) -> str:
    if rival.is_tie:
        return "Yes: the right state is just as good as the wrong one, so a solver may give either."
    if rival.is_tie is None:
        return "Unknown: there are too many ground states to list, and those listed are all wrong."
    if rival.certificate is None:
        which = "No state at all is right." if rival.is_proved else "No right state was found."
        return f"No: every ground state is wrong. {which}"
    which = "the best one" if rival.is_proved else "the best one that was found"
    return f"No: every ground state is wrong. The right state shown is {which}."


def _sides_without_bounds(trial: Trial, ours: Optimum) -> list[Row]:
    """The claim sets both bounds aside, so neither they nor the answers for them are told."""
    rows = [Row("image", shortened(unbounded(trial.image)))]
    if ours.best.word == "yes":
        rows.append(Row("source", with_its_optimum(trial.instance, ours)))
    return rows
