"""Step 4, for a model with floats: whether a fault is one of rounding or one of the idea.

The model is wrong as it stands, either way. The instance is tried again on models that differ
from it only by rounding. If one of them is right, the fault is the lesser one, `rounding`, and the
search looks on for a fault of the idea.
"""

from collections.abc import Callable
from math import floor

from problems import Problem
from problems.objectives import objective_of, required_objective, with_bound
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Trial
from reductions.checker.deciding import Optimum
from reductions.checker.findings import UNKNOWN, Fault, Row
from reductions.checker.running.maps import VariablesDropped
from reductions.checker.states import States
from reductions.models import labelling_of
from reductions.models.formulation import Formulation
from reductions.models.instances import instance_of
from reductions.models.rounding import Rounding

_STEPS_FOR_NEAR_STATES = 15_000
_CURE = (
    "Use whole numbers or fractions.Fraction. If only long numbers are the trouble, claim less, "
    "as with max_bits=20."
)


def judged(
    fault: Fault, trial: Trial, attempts: Attempts, retry: Callable[[Problem], bool]
) -> Fault:
    """The fault to report. `retry` tests the instance with another image, and says if it could."""
    image, labelling = trial.image, labelling_of(trial.image)
    assert labelling
    rounding, is_about_formula = Rounding(labelling.formulation), fault.fault == "optimum-differs"
    if not (rounding.example or rounding.vague is not None or is_about_formula):
        return _of_the_idea(fault)

    def fault_with(model: Formulation) -> Fault | bool:
        try:
            return retry(instance_of(model, type(image), labelling.decoder))
        except Fault as found:
            return found

    again = fault_with(rounding.meant)
    read = "The formula's value is rounded." if is_about_formula else ""
    if rounding.example:
        number, meant = rounding.example
        read = f"The model has floats such as {number}, which is not quite {meant}."
    vague = f"The model has floats such as {rounding.vague}, which may have been rounded."
    if again is True and (rounding.example or rounding.vague is None):
        return _of_rounding(fault, True, f"{read} With exact fractions, this instance is right.")
    if isinstance(again, Fault) and rounding.vague is None:
        is_within: bool | None = False
    elif isinstance(again, Fault):
        is_within = _has_right_state_near(again, trial, attempts, rounding)
        if is_within is False and any(fault_with(each) is True for each in rounding.shifted()):
            is_within = True
    else:
        is_within = again or None
    if is_within:
        return _of_rounding(fault, True, f"{vague} The fault is no larger than such errors.")
    if is_within is None:
        told = f"{read or vague} Whether the fault rests on that could not be decided."
        return _of_rounding(fault, None, told)
    if isinstance(again, Fault) and again.fault != fault.fault:
        return _of_the_idea(again, f"{read} This report sets that aside.")
    if rounding.vague is not None:
        return _of_the_idea(fault, f"{vague} The fault is larger than such errors.")
    return _of_the_idea(fault, f"{read} Exact fractions fail too." if rounding.example else "")


def _has_right_state_near(
    fault: Fault, trial: Trial, attempts: Attempts, rounding: Rounding
) -> bool | None:
    """Whether rounding can account for the lead of a wrong ground state over a right state."""
    image, instance, labelling = trial.image, trial.instance, labelling_of(trial.image)
    if fault.fault != "optimum-lost" or not rounding.gap or not labelling:
        return False
    if fault.image is None or fault.image.certificate is None:
        return False
    ours = Optimum(None, trial.source, trial.source)
    if objective_of(instance) is not None:
        ours = attempts.optimum_of_source(instance)
    ground = image.objective_value(image.certificate_from_json(fault.image.certificate))
    bound = ground + required_objective(image).sign * floor(rounding.gap * labelling.factor)
    near = with_bound(image, bound) or image
    listed, are_all = attempts.decider.listed(near, _STEPS_FOR_NEAR_STATES)
    states = States(trial.maps, instance, ours, near)
    try:
        is_found = any(map(states.is_right, [*filter(near.accepts, states.forwarded()), *listed]))
    except (Fault, VariablesDropped):
        return None
    return None if ours.better is UNKNOWN or not (is_found or are_all) else is_found


def _of_rounding(fault: Fault, is_sure: bool | None, told: str) -> Fault:
    fault.entries |= {"rounding": is_sure, "rounded_fault": fault.fault}
    fault.rows.append(
        Row("rounding", f"{told} As it stands, it has the fault {fault.fault}.", True)
    )
    fault.fault, fault.cure = "rounding", _CURE
    return fault


def _of_the_idea(fault: Fault, told: str = "") -> Fault:
    fault.entries |= {"rounding": False}
    if told:
        fault.rows.append(Row("rounding", f"Rounding is not the cause. {told}", is_sentence=True))
    return fault
