"""Step 4, for an image that stands for a library's model.

A variable that the library has dropped shows only when the map back asks for it. It is then put
into the image, where it has no coefficient and so may take either value, and the test begins again.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from problems import Problem
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Trial
from reductions.checker.findings import Fault, GivenUp, Row
from reductions.checker.rounding import judged
from reductions.checker.running.maps import VariablesDropped
from reductions.checker.states import shortened
from reductions.models import labelling_of
from reductions.models.formulation import Label, Unsupported
from reductions.models.labels import about_lacking

Result = TypeVar("Result")


def with_all_variables(test: Callable[[Problem], Result], image: Problem) -> Result:
    """`test(image)`, once the image has every variable that the map back reads."""
    while True:
        try:
            return test(image)
        except VariablesDropped as found:
            image = found.completed


def tested(test: Callable[[Trial], Result], trial: Trial, attempts: Attempts) -> Result:
    """`test(trial)`. A fault also tells what the library's model has to do with it."""
    if not isinstance(trial.result, Problem) or not (labelling := labelling_of(trial.image)):
        return test(trial)
    if labelling.formulation.adds_solutions and trial.maps.reduction.parsimonious:
        raise Unsupported("CPMpy adds variables to this model, so its solutions cannot be counted")
    untested = replace(trial)

    def afresh(image: Problem) -> Result:
        trial.result, trial.target, trial.is_open = image, untested.target, False
        trial.evidence.clear()
        return test(trial)

    def is_decided(image: Problem) -> bool:
        with_all_variables(afresh, image)
        return not trial.is_open

    try:
        return with_all_variables(afresh, trial.image)
    except Fault as fault:
        if _has_guessed_range(trial.image):
            raise GivenUp("the range of a dropped variable is unknown") from None
        objective, dropped = _about_objective(trial.image), _about_dropped(trial.image)
        found = judged(fault, trial, attempts, is_decided)
        found.rows = [*objective, *found.rows, *dropped]
        raise found from None


def _has_guessed_range(image: Problem) -> bool:
    """Whether a fault may be that of our guess, and not that of the model."""
    labelling = labelling_of(image)
    assert labelling
    model = labelling.formulation
    return not all(model.range_if_dropped(label)[1] for label in model.dropped)


def _about_objective(image: Problem) -> list[Row]:
    """The image has whole numbers and no offset, so its author may not know it again."""
    labelling = labelling_of(image)
    if labelling is None or not labelling.formulation.objective:
        return []
    return [Row("objective", shortened(labelling.objective_in_words()))]


def _about_dropped(image: Problem) -> list[Row]:
    labelling = labelling_of(image)
    if labelling is None or not (labels := labelling.formulation.dropped):
        return []
    return [Row("free", about_put_back(labels), is_sentence=True)]


def about_put_back(labels: Sequence[Label]) -> str:
    """What a report says if it rests on variables that were put back."""
    return (
        f"{about_lacking(labels)} A variable without a coefficient may have either value, so both "
        "were tried. To choose one yourself, write values.get(label, 0)."
    )
