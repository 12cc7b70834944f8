"""Step 4, for optima: the solutions of an image, judged by what they map back to.

As for a QUBO, a solution of an image is called a *state*, and a best one a *ground state*. A state
is *right* if the map back turns it into an optimal solution of the source, and *wrong* otherwise.
"""

import json
from collections.abc import Iterator
from contextlib import suppress
from typing import Any, NamedTuple

from problems import Problem, ShapedProblem
from problems.objectives import loosest, objective_of, required_objective, value_in_unit, with_bound
from reductions.checker.deciding import Decider, Optimum
from reductions.checker.findings import Answer, Fault, side
from reductions.checker.running.maps import Maps, brief, complaint_about
from reductions.models import labelling_of
from reductions.models.labels import names_for

_WIDENINGS = 8  # times that the distance from the ground is doubled, up to the worst value
_MOST_SPELLED = 8  # variables of a state whose zeros are shown too
_LONGEST_SHOWN = 600  # characters of an image


class State(NamedTuple):
    """A state as plain data. Its `value` is in the unit of the user's model."""

    certificate: Any  # as JSON
    words: str
    noun: str  # of the value, such as energy
    value: Any
    mapped: str  # a sentence on what the map back makes of it
    formula: str = ""  # of the value, where that depends on a penalty
    solution: Any = None  # what the map back makes of it as JSON, if that is well formed

    def __str__(self) -> str:
        value = " = ".join(
            str(each) for each in (self.formula, self.value) if each not in ("", None)
        )
        return f"{self.noun} {value}: {self.words}" if value else self.words

    def to_json(self) -> dict[str, Any]:
        data = {"state": self.certificate, "energy": as_number(self.value)}
        return (
            data
            | {"mapped_back": self.mapped, "solution": self.solution}
            | ({"formula": self.formula} if self.formula else {})
        )


class Rival(NamedTuple):
    """The best right state that was found, beside a wrong ground state."""

    certificate: Any = None
    is_tie: bool | None = None  # None if that is not known
    is_proved: bool = False  # no right state is better; without a certificate, there is none


class States:
    """The states of the `image` of a source that has a solution, and whose optimum is `ours`."""

    def __init__(self, maps: Maps, instance: Problem, ours: Optimum, image: Problem):
        self.maps, self.instance, self.ours, self.image = maps, instance, ours, image
        self._free = instance if ours.value is None else loosest(instance)

    def require_right(self, certificate: Any) -> Any:
        """The state mapped back. Raises a `Fault` if it is wrong."""
        free, optimum = self._free, self.ours.value
        try:
            mapped = self.maps.carry("back", self.instance, self.image, certificate)
        except Fault as fault:
            fault.fault = "optimum-lost" if fault.fault == "back-rejected" else fault.fault
            raise
        complaint = complaint_about(free, mapped)
        if complaint is None and optimum is not None and free.objective_value(mapped) != optimum:
            value, best = (value_in_unit(free, x) for x in (free.objective_value(mapped), optimum))
            complaint = f"its {required_objective(free).noun} is {value}, and the optimum is {best}"
        if complaint is not None:
            raise Fault("optimum-lost", f"mapped back it is {self._by_names(mapped)}: {complaint}")
        return mapped

    def is_right(self, certificate: Any) -> bool:
        """Whether the state maps back to an optimal solution."""
        try:
            self.require_right(certificate)
        except Fault as fault:
            if fault.fault != "optimum-lost":
                raise
            return False
        return True

    def state(self, certificate: Any) -> State:
        """The state, for a report."""
        try:
            mapped = f"mapped back it is {self._by_names(self.require_right(certificate))}"
        except Fault as fault:
            mapped = fault.detail
        image = self.image
        told = side(image, Answer("yes", "", certificate))
        value = value_in_unit(image, image.objective_value(certificate))
        data = told.certificate
        if labelling := labelling_of(image):
            values = labelling.values(certificate)
            names = names_for(labelling.formulation.as_shown(values))
            data = dict(zip(map(str, names), values.values(), strict=True))
        words = _by_its_ones(data) or told.witness
        noun = required_objective(image).noun
        return State(data, words, noun, value, mapped, solution=self._solution(certificate))

    def _by_names(self, mapped: Any) -> str:
        p = self._free
        if isinstance(p, ShapedProblem) and p.names and not p.certificate.malformed(p, mapped):
            return brief(p.certificate_to_json(mapped)["certificate"])
        return brief(mapped)

    def _solution(self, certificate: Any) -> Any:
        p = self._free
        with suppress(Fault):
            mapped = self.maps.carry("back", self.instance, self.image, certificate)
            is_well_formed = isinstance(p, ShapedProblem) and not p.certificate.malformed(p, mapped)
            if is_well_formed or complaint_about(p, mapped) is None:
                return json.loads(
                    json.dumps(p.certificate_to_json(mapped)["certificate"], default=int)
                )
        return None

    def forwarded(self) -> list[Any]:
        """The state that the map forward gives for the source's optimum, if it gives a state."""
        if self.maps.reduction.map_forward:
            with suppress(Fault):
                best = self.ours.best.certificate
                state = self.maps.carry("forward", self.instance, self.image, best)
                if complaint_about(loosest(self.image), state) is None:
                    return [state]
        return []

    def rival(self, ground: int, decider: Decider, steps: int) -> Rival:
        """Look for a right state among the ground states, and then ever further from them."""
        objective, free = required_objective(self.image), loosest(self.image)
        known, is_tie, is_proved = list(filter(self.is_right, self.forwarded())), None, False
        wrong: list[Any] = []

        def height(certificate: Any) -> int:
            return objective.sign * (free.objective_value(certificate) - ground)

        for bound in _widening(free, ground):
            within = free if bound is None else with_bound(free, bound) or free
            listed, is_complete = decider.listed(within, steps)
            for each in sorted(listed, key=height):
                if each not in wrong and self.is_right(each):
                    known.append(each)
                    break
                wrong.append(each)
            is_tie = False if is_complete else is_tie
            is_proved = is_complete and (within is free or any(map(within.accepts, known)))
            if is_proved or not is_complete:
                break
        best = min(known, key=height, default=None)
        return (
            Rival(best, True, True)
            if known and not height(best)
            else Rival(best, is_tie, is_proved)
        )


def unbounded(instance: Problem) -> str:
    """The instance as text, without the bound for which an optimum has no use."""
    objective = objective_of(instance)
    if objective and instance.allows_no_bound():
        instance = objective.bounded(instance, None)
    return repr(instance)


def with_its_optimum(instance: Problem, ours: Optimum) -> str:
    """A source that has a solution, and in a second line that solution."""
    optimum = value_in_unit(instance, ours.value)
    what = "a solution" if optimum is None else f"the optimum {optimum}"
    return f"{unbounded(instance)}\nhas {what}: {instance.describe(ours.best.certificate)}"


def as_number(value: Any) -> int | float | None:
    """An exact number for JSON. Past 2**53, the nearest whole number is nearer than any float."""
    if value is None:
        return None
    return round(value) if value == round(value) or abs(value) >= 2**53 else float(value)


def shortened(text: str) -> str:
    """The beginning of a long image or state."""
    return text if len(text) <= _LONGEST_SHOWN else text[:_LONGEST_SHOWN] + "..."


def _by_its_ones(values: Any) -> str:
    """A long state of bits with names, without its zeros. Empty for any other state."""
    if not isinstance(values, dict) or len(values) <= _MOST_SPELLED:
        return ""
    if any(type(value) is not int or value not in (0, 1) for value in values.values()):
        return ""
    ones = [f"x{name}" if name.isdigit() else name for name, value in values.items() if value]
    if not ones or len(ones) == len(values):
        return f"{int(bool(ones))} for all {len(values)} variables"
    return f"1 for {', '.join(ones)}, and 0 for the other {len(values) - len(ones)}"


def _widening(free: Problem, ground: int) -> Iterator[int | None]:
    """Bounds that let in ever more states. The last lets in all."""
    objective = required_objective(free)
    yield ground
    if span := free.objective_span():
        width = max(abs(end - ground) for end in span)
        for distance in sorted({width >> halvings for halvings in range(1, _WIDENINGS + 1)} - {0}):
            yield ground + objective.sign * distance
    yield None
