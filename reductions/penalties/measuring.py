"""The threshold on one instance. The user's functions run in the checker's sandbox."""

import os
from collections.abc import Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from fractions import Fraction
from inspect import Parameter, signature
from math import inf, isfinite
from time import time
from typing import Any

from deciders.deadline import Deadline, OutOfTime
from deciders.queries import solve
from problems import InputError, Problem, read_instance
from problems.errors import LimitExceeded
from problems.interpreter.headroom import with_headroom
from problems.objectives import lacks_bound, loosest, objective_of, with_bound
from reductions.checker.deciding import Optimum
from reductions.checker.findings import UNKNOWN, Answer, Fault, side
from reductions.checker.reporting.profile import profile_of, require_one_reduction
from reductions.checker.running.maps import Maps, VariablesDropped, own_problems
from reductions.checker.running.subjects import AnyCheckable, subject_of
from reductions.checker.sandbox import MEGABYTES, Stopped
from reductions.checker.sandbox.stages import LONG_SEARCH
from reductions.checker.search import Given
from reductions.checker.setting import Setting
from reductions.checker.states import State, States, unbounded, with_its_optimum
from reductions.models import labelling_of
from reductions.models.instances import with_dropped
from reductions.penalties.affine import Affine, NotAffine
from reductions.penalties.envelope import Envelope, Interval
from reductions.penalties.ground import GroundStates
from reductions.penalties.threshold import Threshold, in_short, in_words
from reductions.reduction import Reduction

_SECONDS_FOR_A_CALL = 20.0
_STATES_AT_FIRST = 200  # of the ground states at each penalty, so that a time limit leaves a result
_LARGEST_TRIED = 2**40
_HALVINGS = 10


# Outside the sandbox


@with_headroom
def penalty_threshold(
    reduction: Given,
    instance: Problem | str,
    format: str | None = None,
    *,
    time_limit: float | None = None,
    interruptible: bool = False,
) -> Threshold:
    """What the map's argument `penalty` must exceed, for every ground state to be right.

    The `instance` is an object, or a text in a `format`. Ctrl-C raises as usual, unless
    `interruptible` asks for what is known so far.

    >>> from problems import WeightedVertexCover
    >>> edge = WeightedVertexCover(2, [[1, 2]], [5, 3])
    >>> penalty_threshold("weighted-vertex-cover-to-qubo", edge).threshold
    Fraction(3, 1)
    """
    setting = Setting(subject_of(reduction), MEGABYTES, inf, os.urandom(8))
    require_one_reduction(profile_of(setting))
    given = instance if isinstance(instance, str) else instance.to_json()
    return next(measured(setting, [given], format, time_limit, interruptible))


def measured(
    setting: Setting,
    instances: Sequence[str | dict[str, Any]],
    format: str | None,
    time_limit: float | None,
    interruptible: bool = False,
) -> Iterator[Threshold]:
    """The threshold on each instance, given as a text or as JSON. The limit is for each of them."""
    with closing(setting.sandbox()) as sandbox:
        for instance in instances:
            # Loading the user's libraries and reading the instance take their time on top.
            (latest,) = _unless_stopped(sandbox.run(_read, instance, format, patience=inf))
            end = inf if time_limit is None else time() + time_limit
            task = _measure, latest
            try:
                for news in _unless_stopped(
                    sandbox.run(*task, patience=_SECONDS_FOR_A_CALL, end=end)
                ):
                    latest = news
            except (OutOfTime, MemoryError) as stop:
                why = "time" if isinstance(stop, OutOfTime) else "memory"
                latest = _cut_short(latest, f"{why} ran out")
            except KeyboardInterrupt:
                if not interruptible:
                    raise
                latest = replace(_cut_short(latest, "it was interrupted"), interrupted=True)
            yield latest


def _unless_stopped(news: Iterator[Threshold]) -> Iterator[Threshold]:
    try:
        yield from news
    except Stopped as stopped:
        if stopped.stage == LONG_SEARCH and stopped.why == "memory":
            raise MemoryError from None
        if stopped.stage == LONG_SEARCH:
            raise
        raise InputError(str(stopped)) from None


def _cut_short(latest: Threshold, why: str) -> Threshold:
    if latest.status != "unknown":
        return latest
    if latest.wrong_at is None:
        return replace(latest, reason=f"{why} before the threshold was found")
    wrong = f"{in_words(latest.wrong_at)} is too small"
    return replace(
        latest, reason=f"{wrong}, and {why} before all larger penalties were proved right"
    )


# Inside the sandbox


def with_a_penalty(given: AnyCheckable) -> Reduction[Any, Any]:
    """The reduction. Raises `InputError` unless it has all that a threshold takes."""
    if not isinstance(given, Reduction):
        raise InputError(f"{given.name} is no reduction with an image, so it has no ground states")
    if objective_of(given.target) is None:
        raise InputError(f"{given.target.name} has no objective, so it has no ground states")
    if "penalty" not in signature(given.map_instance).parameters:
        raise InputError(
            f"the map of {given.name} has no argument `penalty`; "
            "write it as in `def formulation(instance, penalty=2)`"
        )
    if given.map_back is None:
        raise InputError(f"{given.name} needs a map back, which tells what states are right")
    return given


def stated_default(reduction: Reduction[Any, Any]) -> Any:
    """What the map's `penalty` is if none is given, or `Parameter.empty`."""
    return signature(reduction.map_instance).parameters["penalty"].default


@with_headroom
def _read(maps: Maps, given: str | dict[str, Any], format: str | None) -> Iterator[Threshold]:
    source = with_a_penalty(maps.checked).source
    maps.stages.rest_in(LONG_SEARCH)
    with own_problems():
        if isinstance(given, str):
            instance = read_instance(given, source, format=format)
        elif given.get("problem", source.name) == source.name:
            instance = source.from_json(given)
        else:
            raise InputError(f"{maps.reduction.name} takes no instance of {given['problem']}")
        yield Threshold(maps.reduction.name, side(instance).data, unbounded(instance))


@with_headroom
def _measure(maps: Maps, begun: Threshold) -> Iterator[Threshold]:
    with own_problems():
        instance = maps.reduction.source.from_json(begun.instance)
        best = solve(instance, workers=1)
        if best.certificate is None:
            reason = "the instance has no solution, so no state is right and no penalty matters"
            yield replace(begun, status="infeasible", reason=reason)
            return
        ours = Optimum(best.value, Answer("yes", "", best.certificate), UNKNOWN)
        yield (begun := replace(begun, source=with_its_optimum(instance, ours)))
        if maps.reduction.keeps_answer and best.value is not None and lacks_bound(instance):
            instance = with_bound(instance, best.value) or instance  # such a map reads the bound
        try:
            if not maps.applies_to(instance):
                condition = maps.reduction.precondition_in_words
                raise InputError(f"{maps.reduction.name} has a precondition: {condition}")
            yield from Measurement(maps, instance, ours, Deadline()).results(begun)
        except Fault as fault:
            raise InputError(fault.detail + (fault.cure and f". {fault.cure}")) from None
        except LimitExceeded as error:
            raise InputError(str(error)) from None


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
        try:
            for found in self._on_the_envelope(known):
                yield found
        except NotAffine as why:
            self._model = None
            note = f"Only single penalties were tried, since {why}."
            yield (found := self._by_trying(replace(known, notes=(note,))))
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
        yield _concluded(replace(known, notes=tuple(_notes(model))), states, model, interval)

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
    if model.refused:
        yield f"The map itself gives no image for the penalty {min(model.refused)}."
