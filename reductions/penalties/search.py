"""The instances that need most, found by the checker's search.

That search climbs whatever a claim calls near to breaking it. `PenaltyNeeded` is never broken, and
calls an instance the nearer the more it asks of the penalty.
"""

import os
import sys
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction
from functools import partial
from inspect import Parameter
from math import inf
from typing import Any, ClassVar, Unpack

from deciders.deadline import Deadline, OutOfTime
from problems import InputError, ShapedProblem
from problems.interpreter.headroom import with_headroom
from problems.objectives import objective_of
from reductions.checker.attempts import Attempts
from reductions.checker.claims.claim import Claim, Trial
from reductions.checker.deciding import Optimum
from reductions.checker.findings import UNKNOWN, FaultKind, Level, Near
from reductions.checker.reporting.tally import Tally
from reductions.checker.running.subjects import AnyCheckable, subject_of
from reductions.checker.sandbox import MEGABYTES, USER_MODULE
from reductions.checker.search import Given, Options, check_restated
from reductions.checker.setting import Setting
from reductions.checker.states import unbounded
from reductions.checker.stock import MOST_ITEMS
from reductions.penalties.measuring import Measurement, stated_default
from reductions.penalties.plan import SHORTFALL, levels_around, survey_batches
from reductions.penalties.running import measured, unclaimed
from reductions.penalties.survey import Size, Survey
from reductions.penalties.threshold import Threshold
from reductions.ranges import within_bits

_BITS = 7
_EFFORTS_FOR_AN_INSTANCE = 10  # it takes about so many searches
_SECONDS_FOR_AN_INSTANCE = 2.0  # for outside solvers, which count no steps
_SECONDS_TO_MEASURE_AGAIN = 20.0
_PASSES, _QUICK_PASSES = 4, 2
_FAILS = 2  # the least shortfall of a default that is wrong; that of a right one is at most 1
_THRESHOLD, _UPPER = "threshold", "upper"
_NONE_IS_RIGHT = "no penalty is right"


@with_headroom
def penalty_survey(
    reduction: Given, *, max_bits: int = _BITS, **options: Unpack[Options]
) -> Survey:
    """Search each size for the instance that needs the largest penalty. This proves nothing.

    A threshold mostly grows with the weights, so only instances whose numbers have at most
    `max_bits` bits count. The other options are those of `check`.
    """
    if USER_MODULE in sys.modules:  # a file that asks about itself, while it is being loaded
        return Survey("", "", ())
    subject = subject_of(reduction)
    if options.pop("quick", False):
        options["passes"] = _QUICK_PASSES
    elif options.get("time_limit") is None:
        options["passes"] = options.get("passes") or _PASSES
    report = check_restated(subject, partial(_for_a_survey, max_bits), survey_batches, options)
    nearest = _worth_telling(report.tally)
    setting = Setting(
        subject, options.get("megabytes", MEGABYTES), inf, os.urandom(8), restated=unclaimed
    )
    distinct = {repr(data): data for data in nearest.values()}
    results = measured(setting, list(distinct.values()), None, _SECONDS_TO_MEASURE_AGAIN)
    by_text = dict(zip(distinct, results, strict=True))
    found = {key: by_text[repr(data)] for key, data in nearest.items()}
    sizes = tuple(
        Size(
            size,
            report.tally.evidence[_tried_at(size)],
            found[measure, size],
            found[SHORTFALL, size],
        )
        for measure, size in sorted(found)
        if measure == _THRESHOLD
    )
    return Survey(
        report.name,
        report.profile.items,
        sizes,
        impossible=found.get((_NONE_IS_RIGHT, 0)),
        narrowest=found.get((_UPPER, 0)),
        max_bits=max_bits if report.profile.has_numbers and report.profile.precondition else None,
        undecided=report.tally.undecided,
        refuted=report if report.finding else None,
        interrupted=report.interrupted,
    )


def _worth_telling(tally: Tally) -> dict[tuple[str, int], dict[str, Any]]:
    """The instances that the survey shows, by their measure and their size."""
    kept, record = dict[tuple[str, int], Near](), Fraction(0)
    for size in sorted(size for measure, size in tally.nearest if measure == _THRESHOLD):
        most, tightest = tally.nearest[_THRESHOLD, size], tally.nearest[SHORTFALL, size]
        # Nothing climbs at larger sizes, so a low threshold there would only mislead.
        if size < MOST_ITEMS or most.level > record or tightest.level >= _FAILS:
            kept |= {(_THRESHOLD, size): most, (SHORTFALL, size): tightest}
        record = max(record, Fraction(most.level))
    for (measure, size), worst in tally.nearest.items():
        if measure == _NONE_IS_RIGHT and (size < MOST_ITEMS or (_THRESHOLD, size) in kept):
            kept |= {(_THRESHOLD, size): worst, (SHORTFALL, size): worst}
    for measure in _UPPER, _NONE_IS_RIGHT:  # one instance tells enough
        if near := tally.nearest_by(measure):
            kept[measure, 0] = near
    return {key: near.source.data for key, near in kept.items()}


# Inside the sandbox


class PenaltyNeeded(Claim):
    """Measures each instance. It remembers the last, which often comes again with another bound."""

    name = keyword = "penalty"
    words, minds_bound = "is right if the penalty is", False
    faults: ClassVar[dict[str, FaultKind]] = {}
    _last: tuple[str, dict[str, Level] | None] = "", None

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        is_new = (text := unbounded(trial.instance)) != self._last[0]
        if is_new or self._last[1] is None:
            self._last = text, _levels(trial, attempts)
            if self._last[1]:
                trial.evidence[_tried_at(trial.maps.generator.count(trial.instance))] += 1
        trial.is_open = self._last[1] is None
        trial.nearness |= self._last[1] or {}


def _for_a_survey(max_bits: int, given: AnyCheckable) -> AnyCheckable:
    reduction = unclaimed(given)
    if stated_default(reduction) is Parameter.empty:
        raise InputError(
            f"give the argument `penalty` of {reduction.name} a default, or name an instance"
        )
    condition = reduction.precondition
    if issubclass(reduction.source, ShapedProblem):  # only a shape tells numbers from counts
        condition = within_bits(reduction.source, max_bits, condition)
    return replace(reduction, precondition=condition, further_claims={"penalty": PenaltyNeeded()})


def _levels(trial: Trial, attempts: Attempts) -> dict[str, Level] | None:
    """What the instance asks of the penalty. None if that takes too much work to tell."""
    ours = Optimum(None, trial.source, trial.source)
    if objective_of(trial.instance):
        ours = attempts.optimum_of_source(trial.instance)
    if ours.better is UNKNOWN:
        return None
    if ours.best.word != "yes":
        return {}
    # One search tells whether images of this size are within reach.
    if attempts.optimum_of_image(trial.image).better is UNKNOWN:
        return None
    decider, found = attempts.decider, None
    deadline = Deadline(_SECONDS_FOR_AN_INSTANCE * decider.work.slowdown)
    with suppress(OutOfTime), deadline.attempt(_EFFORTS_FOR_AN_INSTANCE * decider.effort):
        measurement = Measurement(trial.maps, trial.instance, ours, deadline)
        *_, found = measurement.results(Threshold("", {}, ""))
    decider.work.spent += deadline.steps
    return None if found is None else _levels_of(found, trial.maps.generator.count(trial.instance))


def _levels_of(found: Threshold, size: int) -> dict[str, Level]:
    if found.status in ("impossible", "unknown"):
        return {_NONE_IS_RIGHT: 1}
    levels: dict[str, Level] = levels_around(size, found.needed) | {_THRESHOLD: found.needed}
    share = found.needed / found.default if found.default and found.default > 0 else Fraction(0)
    levels[SHORTFALL] = min(share, Fraction(1)) if found.default_is_right else _FAILS + share
    return levels | ({} if found.upper is None else {_UPPER: -found.upper})


def _tried_at(size: int) -> str:
    return f"size {size}"
