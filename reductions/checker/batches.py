"""One trip to the sandbox: steps 1 to 4 for a whole batch of instances.

`run_batch` is the job that a worker is given. It watches from outside over `_trials`, which runs
inside and reports only now and then. So if the map hangs or dies, all that is known is the number
of its trial, and the batch is run again up to that number to learn the instance.
"""

import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from hashlib import blake2b
from itertools import chain, filterfalse, groupby
from time import time
from typing import Any, NamedTuple

from deciders.deadline import OutOfTime
from problems import Problem
from problems.dice import Dice
from problems.errors import LimitExceeded
from problems.interpreter.headroom import with_headroom
from problems.problem import corner_case_of
from reductions.checker.claims import fault_kinds
from reductions.checker.comparing import OUTSIDE, PASSED_OVER, SET_ASIDE, Case, Comparer, Outcome
from reductions.checker.findings import STALLS, Fault, Finding, Growth, Near, Side, side, text_of
from reductions.checker.growth import (
    Rung,
    Slope,
    climb,
    degree,
    exponential,
    grows_with_its_bound,
    sudden,
)
from reductions.checker.instances.bred import Bred
from reductions.checker.instances.climbing import Climbing
from reductions.checker.instances.exhaustive import Exhaustive
from reductions.checker.instances.guided import Guided
from reductions.checker.instances.kinds import Given, Instances, Random, Structured, Stubborn
from reductions.checker.instances.pairs import Pairs
from reductions.checker.plan import Batch
from reductions.checker.reporting.tally import Tried, skipped
from reductions.checker.running.calls import Callee
from reductions.checker.running.maps import Maps, own_problems
from reductions.checker.running.subjects import Command, Subject
from reductions.checker.sandbox import Sandbox, Stopped
from reductions.checker.setting import Setting
from reductions.checker.stock import Stored
from reductions.checker.work import Work

TOO_HARD = "too hard for the deciders"
_KINDS: dict[str, type[Instances]] = {
    "given": Given,
    "exhaustive": Exhaustive,
    "structured": Structured,
    "random": Random,
    "guided": Guided,
    "bred": Bred,
    "climbing": Climbing,
    "pairs": Pairs,
    "stubborn": Stubborn,
}
_SECONDS_FOR_A_CALL = 1.0
_SECONDS_FOR_A_RUNG = 2.0
_STEPS_BETWEEN_REPORTS = 60_000
_EFFORT_TO_WARM_UP = 10_000
_LONGEST_RETRIED = 1_000  # characters of a source
_FAULTS = {"hung": "map-hung", "died": "map-died", "memory": "out-of-memory"}


class _Kept(threading.local):
    """The sandbox that a thread keeps from one batch of a check to the next."""

    key: tuple[int, bytes] = 0, b""  # the process that made it, and the check's token
    sandbox: Sandbox


_kept = _Kept()


@dataclass
class Result:
    """What a batch found. A stall is only a suspicion: the map may just be slow."""

    tried: list[Tried] = field(default_factory=list)
    reached: set[str] = field(default_factory=set)  # places in the map, by decided instances
    outside: int = 0  # instances that do not meet the precondition
    ordinary: set[str] = field(default_factory=set)  # the answers seen on an ordinary instance
    nearest: dict[tuple[str, int], Near] = field(default_factory=dict)  # as the tally has it
    stock: Stored = field(default_factory=dict)  # what the batch adds to it
    progress: dict[str, Any] = field(default_factory=dict)
    met_a_clock: bool = False
    seconds: float = 0  # of processor time
    slopes: list[Slope] = field(default_factory=list)
    grows_with_its_bound: bool = False
    solver: Callee | None = None  # whose call kept the work from being measured
    finding: Finding | None = None
    finished: bool = False


class Trying(NamedTuple):
    """The instance in hand, which a task tells beforehand in case it dies of it."""

    source: Side
    place: Any = None


# Outside the sandbox


def run_batch(setting: Setting, batch: Batch) -> Result:
    """Run the batch in this worker's sandbox, which is kept for the next one."""
    result = Result()
    if time() > setting.end:
        return result
    if _kept.key != (os.getpid(), setting.token):
        release()
        _kept.key, _kept.sandbox = (os.getpid(), setting.token), setting.sandbox()
    with suppress(OutOfTime):
        (_measure_growth if batch.kind == "growth" else _run_trials)(setting, batch, result)
        result.finished = time() <= setting.end
    return result


def release() -> None:
    """End the sandbox that this thread has kept."""
    if _kept.key[0] == os.getpid():
        _kept.sandbox.close()
    vars(_kept).clear()


def finding_of(stopped: Stopped, source: Side, subject: Subject) -> Finding:
    """The fault that a stopped sandbox stands for."""
    detail = str(stopped)
    if isinstance(subject, Command) and "waiting" in detail:
        detail += ". Does the program flush its output after each line?"
    return Finding(_FAULTS[stopped.why], source, None, detail, stage=stopped.stage)


def _run(setting: Setting, *task: Any, patience: float = _SECONDS_FOR_A_CALL) -> Any:
    return _kept.sandbox.run(*task, patience=patience, end=setting.end)


def _run_trials(setting: Setting, batch: Batch, result: Result) -> None:
    source = None
    try:
        for news in _run(setting, _trials, batch, setting.end):
            if isinstance(news, Trying):
                source = news.source
            elif isinstance(news, Finding):
                result.finding = news
            else:
                result.tried += news.tried
                result.reached |= news.reached
                result.outside += news.outside
                result.ordinary |= news.ordinary
                result.nearest, result.stock = news.nearest, news.stock
                result.progress, result.seconds = news.progress, news.seconds
                result.met_a_clock = news.met_a_clock
    except Stopped as stopped:
        result.met_a_clock = True
        result.seconds += _SECONDS_FOR_A_CALL
        is_users = stopped.stage not in ("rsplay", "loading")
        # A slope gives the map back states with which it never claimed to cope.
        is_users &= (batch.kind, stopped.stage) != ("climbing", "the map back")
        if is_users and stopped.mark is not None:
            source = _instance_at(setting, batch, stopped.mark)
        if is_users and source:
            result.finding = result.finding or finding_of(stopped, source, setting.subject)
        else:
            result.tried.append(skipped(TOO_HARD))


def _instance_at(setting: Setting, batch: Batch, mark: int) -> Side | None:
    source = None
    with suppress(Stopped):  # a map that keeps state may stop sooner this time
        for news in _run(setting, _trials, batch, setting.end, mark):
            source = news.source if isinstance(news, Trying) else source
    return source


def _measure_growth(setting: Setting, batch: Batch, result: Result) -> None:
    rungs, trying = list[Rung](), None
    try:
        for news in _run(setting, _ladders, batch.number == 0, patience=_SECONDS_FOR_A_RUNG):
            if isinstance(news, Finding):
                result.finding = news
            elif isinstance(news, Result):
                result.seconds, result.grows_with_its_bound = (
                    news.seconds,
                    news.grows_with_its_bound,
                )
            elif isinstance(news, Callee):
                result.solver = news
            elif isinstance(news, Rung) and news.figures:
                rungs.append(news)
            else:
                trying = news
    except Stopped as stopped:
        result.seconds += _SECONDS_FOR_A_RUNG
        if trying and stopped.stage not in ("rsplay", "loading"):
            result.finding = finding_of(stopped, trying.source, setting.subject)
    ladders = [list(ladder) for _, ladder in groupby(rungs, key=lambda rung: rung.axis)]
    if result.solver:
        return
    result.slopes = [Slope(each[0].axis, each[-1].x, degree(each)) for each in ladders]
    if result.finding and isinstance(trying, Rung) and ladders and rungs[-1].axis == trying.axis:
        result.finding = _in_view_of(ladders[-1], trying, result.finding)


def _in_view_of(rungs: list[Rung], failed: Rung, finding: Finding) -> Finding:
    """A map that gives out on a ladder may do so because it is exponential."""
    if finding.growth or finding.fault not in STALLS:
        return finding
    gave_out = f"with {failed.x}, {finding.detail}"
    if measured := exponential(rungs):
        return replace(measured, detail=f"{measured.detail}; {gave_out}")
    if sudden(rungs, failed, _SECONDS_FOR_A_RUNG):
        figures = [(rung.x, round(rung.seconds * 1e6)) for rung in rungs]
        return replace(
            finding, growth=Growth(failed.axis, "microseconds", figures), detail=gave_out
        )
    return finding


# Inside the sandbox


@with_headroom
def _trials(maps: Maps, batch: Batch, end: float, last: int | None = None) -> Iterator[Any]:
    """Steps 1 to 4. With `last`, it tells each instance beforehand, and ends at that one."""
    with own_problems():
        yield from warm_up(maps)
        maps.generator.forget()  # or it would matter which batches this worker has had
        work, kind = Work(batch.steps, end), _KINDS[batch.kind]
        comparer = Comparer(maps, batch.effort, work, kind.is_thrifty)
        instances = kind(batch, comparer)
        news, reported, lesser = Result(), 0, None
        for number, case in enumerate(map(comparer.posed, instances.cases())):
            if last is not None:
                yield Trying(side(case.instance))
            if number == last or (work.is_used_up and last is None):
                break
            maps.stages.mark(number)
            result = _watched_trial(comparer, instances, case)
            if isinstance(result, Finding):
                result = replace(result, recipe=maps.generator.recipe_of(case.instance))
            if isinstance(result, Finding) and fault_kinds()[result.fault].is_lesser:
                if lesser is None:
                    yield (lesser := result)
                result = Outcome(PASSED_OVER)
            if isinstance(result, Finding):
                yield result
                break
            instances.hear(case, result)
            _note(news, maps, case.instance, result)
            if work.spent > reported + _STEPS_BETWEEN_REPORTS:
                yield _so_far(news, instances, work)
                news, reported = Result(nearest=dict(news.nearest)), work.spent
        yield replace(_so_far(news, instances, work), stock=instances.stock.additions())


def _so_far(news: Result, instances: Instances, work: Work) -> Result:
    progress = instances.progress()
    return replace(news, progress=progress, seconds=work.seconds, met_a_clock=work.met_a_clock)


def _watched_trial(comparer: Comparer, instances: Instances, case: Case) -> Outcome | Finding:
    comparer.maps.probes.clear()
    comparer.maps.watching = instances.watches
    result = comparer.trial(case, instances.is_wanted)
    comparer.maps.watching = ""
    is_inferred = case.known is not None and case.known.word == "no"
    if isinstance(result, Finding) and (is_inferred or instances.watches == "comparisons"):
        # No fault rests on an answer that was inferred from another bound, or on the probes.
        again = comparer.trial(case._replace(known=None, listing=10 * case.listing))
        return again if isinstance(again, Finding) or again.is_decided else result
    return result


@with_headroom
def _ladders(maps: Maps, brief: bool) -> Iterator[Any]:
    with own_problems():
        work = Work()
        yield from warm_up(maps)
        if maps.checked.is_polynomial:
            yield from climb(maps, brief)
        grows = brief and not maps.ordinary_only and grows_with_its_bound(maps)
        yield Result(grows_with_its_bound=grows, seconds=work.seconds)


def _note(news: Result, maps: Maps, instance: Problem, outcome: Outcome) -> None:
    if outcome.result == OUTSIDE:
        news.outside += 1
    elif outcome.result not in (PASSED_OVER, SET_ASIDE):
        news.tried.append(tried := trace_of(maps, instance, outcome))
        for measure, level in outcome.nearness:
            key = measure, tried.items
            if key not in news.nearest or level > news.nearest[key].level:
                news.nearest[key] = Near(level, side(instance))
        if outcome.is_decided:
            news.reached.update(maps.probes.reached)
            if outcome.result not in news.ordinary and not corner_case_of(instance):
                news.ordinary.add(outcome.result)


def trace_of(maps: Maps, instance: Problem, outcome: Outcome) -> Tried:
    """What the tally needs to know of a trial."""
    text, generator = text_of(instance), maps.generator
    return Tried(
        outcome.result,
        outcome.methods,
        outcome.evidence,
        blake2b(text.encode(), digest_size=8).digest(),
        blake2b(outcome.image.encode(), digest_size=8).digest(),
        generator.count(instance),
        maps.bits_of(instance),
        (len(text), len(outcome.image)),
        outcome.answer,
        instance.to_json() if outcome.answer and len(text) <= _LONGEST_RETRIED else None,
    )


def warm_up(maps: Maps) -> Iterator[Trying]:
    """A first call may have to import or compile, so it is made on its own, with more patience."""
    if maps.is_cold:
        tiny = (instance for size in range(3) for instance in maps.generator.tiny(size))
        drawn = (maps.generator.random(Dice(seed), 1 + seed // 3) for seed in range(20))
        if (first := next(filterfalse(maps.sets_aside, chain(tiny, drawn)), None)) is None:
            return
        yield Trying(side(first := maps.posed(first)))
        with suppress(Fault, LimitExceeded):
            if maps.applies_to(first):
                Comparer(maps, _EFFORT_TO_WARM_UP, Work()).run(first)
