"""A whole check: hand out the batches, keep the tally, and come to a verdict."""

import json
import os
import sys
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import count, takewhile
from math import inf
from time import time
from typing import Any, TypedDict, Unpack

from deciders.cores import cores
from deciders.methods import load_every_method
from deciders.runtime.executor import Executor, executor
from deciders.runtime.pools.ways import ways
from problems.formats.fitting import Limit
from problems.interpreter.headroom import with_headroom
from reductions.catalogue import catalogue
from reductions.checker.batches import TOO_HARD, Result, release, run_batch
from reductions.checker.findings import STALLS, Finding
from reductions.checker.plan import Batch, Plan, Progress, batches_of, given_batch, last_resort
from reductions.checker.reporting.account import (
    GROWS_WITH_ITS_BOUND,
    SEEMS_TO_SOLVE,
    doubt_about,
    instances_in_words,
)
from reductions.checker.reporting.profile import Profile, profile_of, require_one_reduction
from reductions.checker.reporting.report import Report
from reductions.checker.reporting.tally import Tally, skipped
from reductions.checker.running.maps import Restating
from reductions.checker.running.subjects import (
    USER_MODULE,
    AnyCheckable,
    File,
    InMemory,
    Subject,
    subject_of,
)
from reductions.checker.sandbox import MEGABYTES
from reductions.checker.setting import Setting
from reductions.checker.shrinking import Counterexample, counterexample_from, replay, with_its_loop
from reductions.checker.stock import merged
from reductions.checker.untranslated import advice_on

Given = Subject | AnyCheckable | str | os.PathLike[str]
PASSES = 5
_PASSES_IN_A_TEST = 3
_PASSES_FOR_THE_CATALOGUE = 2
_MOST_SECONDS = 30.0  # of the processor by default; only a slow map needs them for its passes
_SECONDS_TO_SHRINK = 3.0  # beyond a time limit
_STEPS_AMONG_SMALLER = 1_200_000
_STEPS_AMONG_SMALLER_IF_QUICK = 150_000
_MOST_RETRIED = 200  # instances whose images were undecided
_FEWEST_GAINED = 10  # of them that a round must decide, for another to follow
_FEWEST_OF_AN_ANSWER = 6  # instances; with fewer, more of that answer are looked for
_MOST_FALSE_ALARMS = 2  # stalls that turn out to be slowness, before the search ends
_WORKERS_OF_A_CLUSTER = 16  # as a guess
_TINY = 60  # characters of an instance on which not even brute force takes seconds
_ONLY_THIS = "only this instance was tried"


class Options(TypedDict, total=False):
    """The keyword arguments of `check`.

    By default the search makes five passes, which are bounded by counts and take about 10 s on two
    cores. `passes` asks for another number, and `quick` for one. With `time_limit` it goes on for
    that long. `instances` of the source, as JSON, are tried first and with the most effort. Ctrl-C
    raises as usual, unless `interruptible` asks for the report so far.
    """

    time_limit: float | None
    quick: bool
    passes: int | None
    seed: int
    instances: Sequence[dict[str, Any]]
    workers: int | None
    scheduler: str | None
    megabytes: int
    progress: Callable[[str], None] | None
    interruptible: bool


@with_headroom
def check(reduction: Given, **options: Unpack[Options]) -> Report:
    """Search for an instance on which a reduction, an algorithm, a name or a file is wrong.

    >>> from problems import Knapsack, Partition
    >>> from reductions import reduction
    >>> @reduction(Partition, Knapsack)
    ... def rounded_down(p):
    ...     return Knapsack(p.weights, sum(p.weights) // 2)
    >>> report = check(rounded_down, quick=True)
    >>> report.fault, report.counterexample
    ('no-became-yes', Partition([1]))
    """
    if USER_MODULE in sys.modules:
        # A file that checks itself when it is run need not do so again while it is being checked.
        return Report("inconclusive", Profile([], ""), reason="not run")
    return _Check(subject_of(reduction), options).run()


def check_restated(reduction: Given, restated: Restating, plan: Plan, options: Options) -> Report:
    """A search by another `plan`, for what `restated` makes of the reduction inside the sandbox."""
    return _Check(subject_of(reduction), options, restated, plan).run()


def assert_reduction(reduction: Given, **options: Unpack[Options]) -> Report:
    """`check` for a test suite: bounded by counts, and anything but a pass fails the test."""
    __tracebackhide__ = True
    bounded = options.get("quick") or options.get("time_limit") is not None
    report = check(reduction, **(options if bounded else {"passes": _PASSES_IN_A_TEST, **options}))
    if not report and USER_MODULE not in sys.modules:
        raise AssertionError(str(report))
    return report


@with_headroom
def check_instance(
    reduction: Given,
    instance: str,
    format: str | None = None,
    limit: Limit = None,
    **options: Unpack[Options],
) -> Report:
    """Try one instance, given as text in a `format`. What the maps print goes to standard error.

    `limit` gives or replaces the bound of the instance.
    """
    return _Check(subject_of(reduction), options).run_one(instance, format, limit)


@with_headroom
def check_catalogue(**options: Unpack[Options]) -> Iterator[Report]:
    """A report for each reduction of the catalogue. A `time_limit` is for each of them."""
    each = options | {"workers": 1, "scheduler": None, "progress": None, "interruptible": False}
    if not options.get("quick") and options.get("time_limit") is None:
        each["passes"] = _PASSES_FOR_THE_CATALOGUE
    with executor(options.get("workers"), options.get("scheduler")) as pool:
        yield from pool.map(partial(check, **each), catalogue())


def is_exposed_by(reduction: Given, instances: Sequence[dict[str, Any]]) -> bool:
    """Whether one of these instances shows a fault. Nothing is searched for, and nothing shrunk."""
    setting = Setting(subject_of(reduction), MEGABYTES, inf, os.urandom(8))
    try:
        return run_batch(setting, given_batch(instances)).finding is not None
    finally:
        release()


def subjects_in(reduction: Given) -> list[Subject]:
    """One subject for each reduction that a file defines."""
    subject = subject_of(reduction)
    if not isinstance(subject, File):
        return [subject]
    choices = profile_of(Setting(subject, MEGABYTES, inf, b"")).choices
    return [subject] if len(choices) == 1 else [replace(subject, choice=c) for c in choices]


def _run(job: tuple[Setting, Batch]) -> Result:
    return run_batch(*job)


class _Check:
    def __init__(
        self,
        subject: Subject,
        options: Options,
        restated: Restating | None = None,
        plan: Plan = batches_of,
    ):
        self.subject, self.options, self.plan, self.began = subject, options, plan, time()
        limit = options.get("time_limit")
        self.passes = 1 if options.get("quick") else options.get("passes")
        self.is_default = limit is None and self.passes is None
        end = inf if limit is None else self.began + limit
        self.setting = Setting(
            subject, options.get("megabytes", MEGABYTES), end, os.urandom(8), restated=restated
        )
        self.profile = profile_of(self.setting)
        require_one_reduction(self.profile)
        self._begin()

    def _begin(self) -> None:
        self.tally = Tally(self.setting.ordinary_only)
        minds_bound = any(claim.minds_bound for claim in self.profile.claims)
        self.progress = Progress(minds_bound and not self.profile.ignores_bound)
        self.seconds, self.false_alarms, self.passes_made = 0.0, 0, 0

    def run(self) -> Report:
        corner = None
        try:
            if (found := self._search()) and found.finding.corner_case:
                # That says little about the idea, so the search starts again without such cases.
                self.setting = self.setting._replace(ordinary_only=True, token=os.urandom(8))
                self._begin()
                corner, found = found, None
                found = self._search()
        except KeyboardInterrupt:
            if not self.options.get("interruptible"):
                raise
            stopped: dict[str, Any] = {"reason": "interrupted", "interrupted": True}
            if corner:
                return self._refuted(corner, **stopped)
            return self._report("inconclusive", **stopped)
        if found:
            return self._refuted(found)
        reason = self._doubt()
        if corner:
            return self._refuted(corner, reason=reason)
        if not reason:
            return self._report("passed")
        undecided = self.tally.worth_another_attempt(1) if self.profile.has_image else []
        notes = advice_on(self.setting, undecided[0]) if undecided else ()
        return self._report("inconclusive", notes, reason=reason)

    def run_one(self, instance: str, format: str | None, limit: Limit) -> Report:
        result = replay(self.setting, instance, talkative=True, format=format, limit=limit)
        self.profile = self.profile._replace(lines=(), is_one_instance=True)
        if isinstance(result, Finding):
            found = Counterexample(with_its_loop(self.setting, result))
            if self._is_mere_slowness(found.finding):
                return self._report("inconclusive", reason=found.finding.detail)
            return self._refuted(found, reason=_ONLY_THIS if result.corner_case else "")
        self.tally.add(result or skipped(TOO_HARD))
        if self.tally.skipped:
            return self._report("inconclusive", reason=next(iter(self.tally.skipped)))
        return self._report("passed")

    def _search(self) -> Counterexample | None:
        if ways():  # sandboxes are forks then, so what is imported here is imported once
            load_every_method()
        seed, scheduler = self.options.get("seed", 0), self.options.get("scheduler")
        # An object in memory may hold what cannot travel, so it stays unless it is asked to.
        workers = self.options.get("workers") or (1 if isinstance(self.subject, InMemory) else None)
        width = _WORKERS_OF_A_CLUSTER if scheduler else workers or cores()
        passes = PASSES if self.is_default else self.passes
        try:
            with executor(workers, scheduler) as pool:
                # A batch for each, so that one that takes long keeps no other from its turn.
                for given in self.options.get("instances") or ():
                    if found := self._pass(pool, [given_batch([given])]):
                        return found
                    if self.false_alarms >= _MOST_FALSE_ALARMS:
                        break
                for number in count() if passes is None else range(passes):
                    batches = self.plan(number, seed, self.progress, width)
                    if found := self._pass(pool, batches):
                        return found
                    if number + 1 != passes and self._is_over():
                        self.tally.met_a_clock = True
                        break
                if self.plan is not batches_of:
                    return None
                return self._wait_longer() or self._remove_doubt(pool, seed)
        finally:
            release()

    def _wait_longer(self) -> Counterexample | None:
        """A lone stall is forgiven if the function, given more time, is right on that instance."""
        if len(self.tally.stalls) != 1 or time() >= self.setting.end:
            return None
        result = replay(self.setting, json.dumps(self.tally.stalls[0].source.data))
        if not isinstance(result, Finding):
            self.tally.stalls.clear()
            self.tally.add(result or skipped(TOO_HARD))
        elif result.fault in STALLS:
            self.tally.stalls = [result]
        else:
            return self._shrink(result)
        return None

    def _remove_doubt(self, pool: Executor, seed: int) -> Counterexample | None:
        """Spend far more effort on single instances, where the passes have decided too little."""
        if self.tally.solver or self.tally.stalls:
            return None
        for _ in range(min(self.passes or PASSES, PASSES)):
            before = self.tally.undecided
            if not self._doubt() or not (again := self.tally.worth_another_attempt(_MOST_RETRIED)):
                break
            if found := self._pass(pool, [given_batch(again)]):
                return found
            if before - self.tally.undecided < _FEWEST_GAINED:
                break
        if self._doubt():
            return self._pass(pool, [last_resort(seed, self.tally.lacking)])
        return self._pass(pool, [last_resort(seed, rare)]) if (rare := self._rare()) else None

    def _rare(self) -> dict[str, int]:
        """How many instances each answer is short of, for a pass that is more than a glance."""
        if self.passes == 1 or self._is_over():
            return {}
        short = {a: _FEWEST_OF_AN_ANSWER - self.tally.tried[a] for a in self.profile.needed_answers}
        return {answer: count for answer, count in short.items() if count > 0}

    def _pass(self, pool: Executor, batches: list[Batch]) -> Counterexample | None:
        wanted = takewhile(lambda batch: not batch.number or not self._is_over(), batches)
        finished = 0
        for result in pool.map(_run, ((self.setting, batch) for batch in wanted)):
            self._count(result)
            finished += result.finished
            if result.finding and (found := self._shrink(result.finding)):
                return found
        self.passes_made += finished == len(batches) > 1
        self.tally.met_a_clock |= finished < len(batches)
        return None

    def _is_over(self) -> bool:
        if self.is_default and self.seconds > _MOST_SECONDS:
            return True
        return time() >= self.setting.end or self.false_alarms >= _MOST_FALSE_ALARMS

    def _count(self, result: Result) -> None:
        tally = self.tally
        for tried in result.tried:
            tally.add(tried)
        tally.reached |= result.reached
        tally.ordinary |= result.ordinary
        tally.outside += result.outside
        tally.add_nearest(result.nearest)
        tally.met_a_clock |= result.met_a_clock
        tally.grows_with_its_bound |= result.grows_with_its_bound
        tally.solver = tally.solver or result.solver
        tally.slopes = result.slopes or tally.slopes
        self.seconds += result.seconds
        stock, nearest = merged(self.progress.stock, result.stock), dict(tally.nearest)
        self.progress = replace(self.progress, stock=stock, nearest=nearest, **result.progress)
        tally.exhaustive = self.progress.position.complete
        self._tell(f"{instances_in_words(self.profile, tally)} so far")

    def _shrink(self, first: Finding) -> Counterexample | None:
        self._tell(f"shrinking an instance with the fault {first.fault}")
        end = max(self.setting.end, time()) + _SECONDS_TO_SHRINK
        steps = _STEPS_AMONG_SMALLER_IF_QUICK if self.passes == 1 else _STEPS_AMONG_SMALLER
        found = counterexample_from(self.setting._replace(end=end), first, steps)
        if found is None or self._is_mere_slowness(found.finding):
            self.false_alarms += 1
            if self.profile.is_polynomial:
                self.tally.stalls.append(first)
            else:
                self.tally.add(skipped(f"{self.profile.noun} too slow"))
            return None
        self.tally.add_broken(first, is_shown=False)
        return found

    def _is_mere_slowness(self, finding: Finding) -> bool:
        """An algorithm that may be exponential can spend time and memory where no steps count."""
        if self.profile.is_polynomial or finding.fault not in STALLS:
            return False
        is_stuck = bool(finding.cure) or len(finding.source.text) <= _TINY  # a loop has a cure
        return finding.fault == "out-of-memory" or not is_stuck

    def _doubt(self) -> str:
        """Why finding no fault is not enough for a pass."""
        if self.passes_made < (self.passes or 1) and time() >= self.setting.end:
            what = (
                "the search was complete"
                if self.passes_made
                else "every kind of instance was tried"
            )
            return f"time ran out before {what}; raise the time limit"
        return doubt_about(self.profile, self.tally)

    def _refuted(self, found: Counterexample, **fields: Any) -> Report:
        finding, notes = found.finding, []
        self.tally.add_broken(finding, is_shown=True)
        again = ["--instance", json.dumps(finding.source.data, separators=(",", ":"))]
        if finding.growth or not found.alone:
            seed = self.options.get("seed", 0)
            again = ["--seed", str(seed)] if seed else []
        if not found.alone:
            again += ["--workers", "1"]
            why = f"the {self.profile.noun} keeps state, or is random"
            notes.append(f"this instance alone does not show it: {why}")
        arguments = self.subject.arguments()
        command = ("rsplay", "check", *arguments, *again) if arguments else ()
        fields |= {"finding": finding, "replay": command, "smallest_by": found.smallest_by}
        shrunk = found.alone and not finding.growth and not self.profile.is_one_instance
        return self._report("refuted", tuple(notes), shrunk=shrunk, **fields)

    def _report(self, verdict: Any, notes: tuple[str, ...] = (), **fields: Any) -> Report:
        is_kernel = any(claim.expects_small_images() for claim in self.profile.claims)
        if self.profile.has_image and self.tally.images_are_constant and not is_kernel:
            notes += (SEEMS_TO_SOLVE,)
        if self.tally.grows_with_its_bound and verdict != "refuted":
            notes += (GROWS_WITH_ITS_BOUND,)
        module, _, name = self.profile.source.partition(":")
        if isinstance(self.subject, InMemory):
            source = self.subject.checked.source
        elif module.startswith("problems."):
            source = getattr(import_module(module), name)
        else:  # loading it would run the user's code outside the sandbox
            source = None
        return Report(verdict, self.profile, self.tally, notes=notes, source_type=source, **fields)

    def _tell(self, news: str) -> None:
        if progress := self.options.get("progress"):
            progress(f"{self.profile.name}: {news}")
