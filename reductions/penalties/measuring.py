"""From the map to the threshold on one instance. Everything here runs in the sandbox."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from inspect import Parameter, signature
from math import isfinite
from typing import Any

from deciders.deadline import Deadline
from problems import Problem
from problems.objectives import loosest
from reductions.checker.deciding import Optimum
from reductions.checker.findings import Fault, text_of
from reductions.checker.library_models import about_put_back
from reductions.checker.running.maps import Maps, VariablesDropped
from reductions.checker.states import State, States
from reductions.models import labelling_of
from reductions.models.instances import with_dropped
from reductions.penalties.affine import Affine, NotAffine
from reductions.penalties.envelope import Envelope, Interval
from reductions.penalties.ground import GroundStates
from reductions.penalties.threshold import Threshold, in_short
from reductions.reduction import Reduction

_STATES_AT_FIRST = 200  # of the ground states at each penalty, so that a time limit leaves a result
_LARGEST_TRIED = 2**40
_HALVINGS = 10
_IMAGES_FOR_LEARNING = 5  # that take as long to build as the affine model takes to learn


def stated_default(reduction: Reduction[Any, Any]) -> Any:
    """What the map's `penalty` is if none is given, or `Parameter.empty`."""
    return signature(reduction.map_instance).parameters["penalty"].default


class Measurement:
    """The work on one instance that has a solution, and whose optimum is `ours`."""

    def __init__(self, maps: Maps, instance: Problem, ours: Optimum, deadline: Deadline):
        self._maps, self._instance, self._ours, self._deadline = maps, instance, ours, deadline
        self._model: Affine | None = None
        self._dropped: dict[Any, None] = {}  # labels that the map back reads, and a model lacks

    def results(self, known: Threshold) -> Iterator[Threshold]:
        """More and more of what there is to know, beginning with what is `known`."""
        try:
            yield from self._results(known)
        except VariablesDropped as found:
            labelling = labelling_of(found.completed)
            assert labelling
            self._dropped |= dict.fromkeys(labelling.formulation.dropped)
            yield from self.results(known)

    def _results(self, known: Threshold) -> Iterator[Threshold]:
        if self._dropped:
            known = replace(known, notes=(*known.notes, about_put_back(list(self._dropped))))
        try:
            for found in self._on_the_envelope(known):
                yield found
        except NotAffine as why:
            self._model = None
            note = f"Only single penalties were tried, since {why}."
            yield (found := self._by_trying(replace(known, notes=(*known.notes, note))))
        yield from self._with_the_default(found)

    def _image(self, penalty: int | float | None = None) -> Problem:
        keywords = {} if penalty is None else {"penalty": penalty}
        image = self._maps.image(self._instance, **keywords)
        if self._dropped and (labelling := labelling_of(image)):
            held = labelling.formulation.variables
            image = with_dropped(image, [label for label in self._dropped if label not in held])
        return image

    def _states(self, image: Problem) -> States:
        return States(self._maps, self._instance, self._ours, loosest(image))

    def _on_the_envelope(self, known: Threshold) -> Iterator[Threshold]:
        self._model = model = Affine(self._image)
        self._deadline.tick(_IMAGES_FOR_LEARNING * model.steps)
        known = replace(known, takes_fractions=model.takes_fractions())
        states = self._states(model.image)
        envelope = Envelope(model, states, self._deadline)
        if envelope.at(Fraction(0)).first is None:
            yield replace(known, status="impossible", reason="the image has no solution at all")
            return
        interval = envelope.interval(_STATES_AT_FIRST)
        if not interval.is_proved:
            if interval.low and interval.high is None:
                wrong = _state(states, model, interval.too_low, interval.low)
                yield replace(known, wrong_at=interval.low, wrong=wrong)
            interval = envelope.interval(None)
        ends = filter(None, (interval.low, interval.high))
        if not model.confirm_at({int(end) + up for end in ends for up in (0, 1)} - {0}):
            interval = Envelope(model, states, self._deadline).interval(None)
        yield _concluded(
            replace(known, notes=(*known.notes, *_notes(model))), states, model, interval
        )

    def _by_trying(self, known: Threshold) -> Threshold:
        """Double the penalty until it is right, and then halve the gap to the last wrong one."""
        low, high, wrong = Fraction(0), Fraction(1), None
        while (found := self._wrong_state(high)) is not None:
            low, high, wrong = high, 2 * high, found
            if high > _LARGEST_TRIED:
                reason = f"every power of 2 up to {low} is wrong as the penalty"
                return replace(known, wrong_at=low, wrong=wrong, reason=reason)
        with suppress(Fault):  # the map may take only whole numbers
            for _ in range(_HALVINGS):
                if (found := self._wrong_state(middle := (low + high) / 2)) is None:
                    high = middle
                else:
                    low, wrong = middle, found
        too_small = f"{float(low):.12g} is wrong" if low else "no wrong one was found"
        reason = f"the penalty {float(high):.12g} is right, and {too_small}; others were not proved"
        tried: dict[str, Any] = {"wrong_at": low or None, "right_at": high, "wrong": wrong}
        return replace(known, status="estimated", reason=reason, **tried)

    def _wrong_state(self, penalty: Fraction) -> State | None:
        return self._wrong_in(
            self._image(int(penalty) if penalty.denominator == 1 else float(penalty))
        )

    def _wrong_in(self, image: Problem) -> State | None:
        self._deadline.tick(len(text_of(image)))
        ground = GroundStates(image, states := self._states(image), self._deadline)
        if ground.first is None:
            return State(None, "the image has no solution", "value", None, "nothing maps back")
        wrong = ground.wrong()
        return None if wrong is None else states.state(wrong)

    def _with_the_default(self, known: Threshold) -> Iterator[Threshold]:
        """The default is judged by its own image, just as a check would judge it."""
        stated = stated_default(self._maps.reduction)
        if stated is Parameter.empty:
            return
        image, default = self._image(), None
        if isinstance(stated, int | Fraction) or (isinstance(stated, float) and isfinite(stated)):
            default = Fraction(str(stated))
        elif self._model:
            default = self._model.penalty_of(image)
        yield (known := replace(known, default=default))
        yield replace(known, default_is_right=self._wrong_in(image) is None)


def _concluded(known: Threshold, states: States, model: Affine, interval: Interval) -> Threshold:
    low, high = interval.low, interval.high
    if low is None:
        note = "The state shown is a ground state at all large penalties."
        wrong = _state(states, model, interval.too_high, None)
        reason = "at every penalty above 0, some ground state is wrong"
        known = replace(known, notes=(note, *known.notes))
        return replace(known, status="impossible", reason=reason, wrong=wrong)
    known = replace(known, status="rounded" if model.is_rounded else "exact", threshold=low)
    if interval.too_low is not None:
        wrong, right = (_state(states, model, s, low) for s in (interval.too_low, interval.right))
        known = replace(known, wrong=wrong, right=right)
    if high is not None:
        known = replace(
            known, upper=high, wrong_above=_state(states, model, interval.too_high, high)
        )
    return known


def _state(states: States, model: Affine, certificate: Any, penalty: Fraction | None) -> State:
    """The state with its line, and with its energy at the penalty if there is one."""
    line = model.line(certificate)
    sign = "-" if line.slope < 0 else "+"
    formula = f"{in_short(line.base)} {sign} {in_short(abs(line.slope))}*penalty"
    value = None if penalty is None else line.at(penalty)
    return states.state(certificate)._replace(value=value, formula=formula)


def _notes(model: Affine) -> Iterator[str]:
    if not model.has_effect:
        yield "The penalty has no effect on this instance."
    if model.is_rounded:
        yield (
            "The map's floats are rounded, so they were taken for the simple fractions next to "
            "them. Very near the threshold, the rounding decides."
        )
    if model.is_by_position:
        yield "Some labels change from call to call, so those variables were matched by position."
    if model.refused:
        yield f"The map itself gives no image for the penalty {min(model.refused)}."
