"""The threshold on one instance. The user's functions run in the checker's sandbox."""

import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from inspect import signature
from math import inf
from time import time
from typing import Any

from deciders.deadline import Deadline, OutOfTime
from deciders.queries import solve
from problems import InputError, Problem, ShapedProblem, read_instance
from problems.errors import LimitExceeded
from problems.interpreter.headroom import with_headroom
from problems.objectives import lacks_bound, objective_of, with_bound
from reductions.checker.deciding import Optimum
from reductions.checker.findings import UNKNOWN, Answer, Fault, side
from reductions.checker.reporting.profile import profile_of, require_one_reduction
from reductions.checker.running.maps import Maps, own_problems
from reductions.checker.running.subjects import AnyCheckable, subject_of
from reductions.checker.sandbox import MEGABYTES, USER_MODULE, Stopped
from reductions.checker.sandbox.stages import LONG_SEARCH
from reductions.checker.search import Given
from reductions.checker.setting import Setting
from reductions.checker.states import unbounded, with_its_optimum
from reductions.penalties.measuring import Measurement
from reductions.penalties.threshold import Threshold, in_words
from reductions.reduction import Reduction

_SECONDS_FOR_A_CALL = 20.0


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
    if USER_MODULE in sys.modules:  # a file that asks about itself, while it is being loaded
        return Threshold("", {}, "", reason="not run")
    setting = Setting(subject_of(reduction), MEGABYTES, inf, os.urandom(8), restated=unclaimed)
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


def unclaimed(given: AnyCheckable) -> Reduction[Any, Any]:
    """The maps without their claims. Raises `InputError` unless they can have a threshold."""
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
    no_answer: dict[str, Any] = {"keeps_answer": False, "flips": False, "parsimonious": False}
    return replace(given, optimum=True, l_reduction=None, further_claims={}, **no_answer)


@with_headroom
def _read(maps: Maps, given: str | dict[str, Any], format: str | None) -> Iterator[Threshold]:
    source = maps.reduction.source
    maps.stages.rest_in(LONG_SEARCH)
    with own_problems():
        if isinstance(given, str):
            instance = read_instance(given, source, format=format)
        elif given.get("problem", source.name) == source.name:
            instance = source.from_json(given)
        else:
            raise InputError(f"{maps.reduction.name} takes no instance of {given['problem']}")
        begun = Threshold(maps.reduction.name, side(instance).data, unbounded(instance))
        if isinstance(instance, ShapedProblem) and instance.scale != 1:
            note = f"The map gets the instance's numbers times {instance.scale}, so they are whole."
            begun = replace(begun, notes=(note,))
        yield begun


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
        if best.value is not None and lacks_bound(instance):
            instance = with_bound(instance, best.value) or instance  # a map may read it
        try:
            if not maps.applies_to(instance):
                condition = maps.reduction.precondition_in_words
                raise InputError(f"{maps.reduction.name} has a precondition: {condition}")
            yield from Measurement(maps, instance, ours, Deadline()).results(begun)
        except Fault as fault:
            raise InputError(fault.detail + (fault.cure and f". {fault.cure}")) from None
        except LimitExceeded as error:
            raise InputError(str(error)) from None
