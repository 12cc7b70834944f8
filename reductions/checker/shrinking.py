"""Step 5: from the first faulty instance to a counterexample that is small, and that stands.

The fault is first shown again in a fresh process, without probes or remembered answers. Edits then
make the instance smaller for as long as it stays faulty. They get little effort at first, since a
few proofs about a large instance would use up all steps. Last, all smaller instances are tried, the
lightest first; only if that list comes to its end is the counterexample the smallest. An ordinary
instance never gives way to a degenerate one, which would teach less. A degenerate one gives way to
one that is so in fewer ways, which shows what guard is missing.
"""

import json
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import replace
from itertools import islice
from math import inf
from time import time
from typing import Any, NamedTuple

from deciders.deadline import OutOfTime
from problems import Problem, read_instance
from problems.formats.fitting import Limit
from problems.interpreter.headroom import with_headroom
from reductions.checker.batches import Trying, finding_of, trace_of, warm_up
from reductions.checker.claims import fault_kinds
from reductions.checker.claims.claim import PARTLY
from reductions.checker.comparing import PASSED_OVER, Case, Comparer, Outcome
from reductions.checker.findings import STALLS, Finding, Near, side, text_of
from reductions.checker.instances.exhaustive import Exhaustive
from reductions.checker.instances.kinds import FULL_LISTING
from reductions.checker.plan import Batch, Progress
from reductions.checker.reporting.tally import Tried
from reductions.checker.running.loops import LoopFinder
from reductions.checker.running.maps import Maps, outside_the_domain, own_problems
from reductions.checker.running.subjects import Command
from reductions.checker.sandbox import Sandbox, Stopped
from reductions.checker.sandbox.stages import FIRST_CALL
from reductions.checker.setting import Setting
from reductions.checker.work import Work

# A hang is a cliff: the map takes long on an instance, and no time on all that are just smaller.
_SECONDS_WHILE_SHRINKING = 0.06
_SECONDS_FOR_A_HANG = 2.0
_SECONDS_FOR_A_REPLAY = 5.0
_MOST_STOPS = 50  # of the sandbox while shrinking, each of which takes its patience
_SMALL = 300  # characters of an instance on which no honest map takes seconds
_EFFORT = 90_000
_EFFORT_IN_HASTE = 6_000
_EFFORT_FOR_A_REPLAY = 5_000_000
_STEPS_FOR_EDITS = 1_500_000
_STEPS_FOR_A_GUARD = 100_000


class Counterexample(NamedTuple):
    """A fault that stands."""

    finding: Finding
    smallest_by: str = ""  # the measure, if every instance that is smaller by it was tried
    alone: bool = True  # it shows in a fresh process, with no calls before it


class _Finished(NamedTuple):
    """The end of a task, and whether it got through all that it had to try."""

    is_complete: bool


# Outside the sandbox


def counterexample_from(setting: Setting, first: Finding, steps: int) -> Counterexample | None:
    """The smallest form of the fault that `steps` of search find, or None if it does not stand.

    It does not if the map was only slow on a large instance.
    """
    if first.fault.startswith("exponential") or first.stage.endswith(FIRST_CALL):
        return Counterexample(first)
    decide = _needs_answers(first)
    if first.fault not in STALLS:
        again = replay(setting, json.dumps(first.source.data), decide=decide)
        if isinstance(again, Tried) and (again.result in ("yes", "no") or not decide):
            return Counterexample(first, alone=False)
        if isinstance(again, Finding) and again.fault == first.fault:
            first = replace(again, recipe=first.recipe)
    with closing(setting.sandbox()) as sandbox:
        in_haste = decide and not first.stage
        best = _by_edits(setting, sandbox, first, _EFFORT_IN_HASTE)[0] if in_haste else first
        best, is_settled = _by_edits(setting, sandbox, best)
        best, minimal = _among_smaller(setting, sandbox, best, _all_smaller, steps)
        if not minimal and best.fault not in STALLS:
            found, _ = _among_smaller(setting, sandbox, best, _smaller_up_to_renaming, steps)
            best = best if found is best else _by_edits(setting, sandbox, found)[0]
        if best.corner_case:
            found, _ = _among_smaller(setting, sandbox, best, _less_degenerate, _STEPS_FOR_A_GUARD)
            best, minimal = found, minimal and found is best
        measure = _measure_of(sandbox, best) if minimal else ""
    if best.fault not in STALLS or not best.stage:  # without a stage, it raised MemoryError
        return Counterexample(best, measure)
    text = json.dumps(best.source.data)
    again = replay(setting, text, warm=True, decide=decide)
    if isinstance(again, Finding) and (is_settled or len(text) <= _SMALL):
        return Counterexample(with_its_loop(setting, again), measure)
    return Counterexample(replace(first, fault="exponential-time")) if first.growth else None


def replay(
    setting: Setting,
    text: str,
    warm: bool = False,
    decide: bool = True,
    talkative: bool = False,
    format: str | None = None,
    limit: Limit = None,
) -> Finding | Tried | None:
    """The result for one instance in a fresh process. None if rsplay itself gave up."""
    patience = _SECONDS_FOR_A_HANG if warm else _SECONDS_FOR_A_REPLAY
    with closing(setting.sandbox(talkative)) as sandbox:
        news = None
        try:
            for latest in sandbox.run(
                _one_instance, text, format, limit, warm, decide, patience=patience
            ):
                news = latest
        except Stopped as stopped:
            if isinstance(news, Trying) and stopped.stage != "rsplay":
                return finding_of(stopped, news.source, setting.subject)
            return None
    return news


def with_its_loop(setting: Setting, finding: Finding) -> Finding:
    """A hang with the line at which the map is stuck. Any other fault stays as it is."""
    if finding.fault != "map-hung" or isinstance(setting.subject, Command):
        return finding
    place = ""
    with closing(setting.sandbox()) as sandbox:
        try:
            (place,) = sandbox.run(_loop, finding, patience=_SECONDS_FOR_A_HANG / 2)
        except Stopped as stopped:
            if stopped.mark and stopped.stage == finding.stage:
                return replace(finding, detail=f"{finding.detail}; it is at line {stopped.mark}")
    if not place:
        return finding
    cure = "Does every round of that loop bring its end nearer, on this instance too?"
    return replace(finding, detail=f"{finding.detail}; it is in a loop ({place})", cure=cure)


def _measure_of(sandbox: Sandbox, finding: Finding) -> str:
    return "".join(sandbox.run(_weight_in_words, finding, patience=inf))


def _by_edits(
    setting: Setting, sandbox: Sandbox, best: Finding, effort: int = _EFFORT
) -> tuple[Finding, bool]:
    """Go through all edits again and again. It also tells whether none helps any more."""
    place, before, stops = (0, 0), best, 0
    with suppress(OutOfTime):
        while stops < _MOST_STOPS and time() < setting.end:
            trying, task = None, (_edited, best, place, effort)
            try:
                for news in sandbox.run(*task, patience=_patience(best), end=setting.end):
                    if isinstance(news, Finding):
                        best = news
                    elif isinstance(news, Trying):
                        trying = news
                    elif not news.is_complete:
                        return best, False
            except Stopped as stopped:
                if trying is None or trying.place is None:
                    break
                found = _stop_like(best, stopped, trying, setting)
                best, stops = found or best, stops + 1
                place = trying.place[0], trying.place[1] + (not found)
                continue
            if best is before:
                return best, True
            place, before = (0, 0), best
    return best, False


def _among_smaller(
    setting: Setting, sandbox: Sandbox, best: Finding, task: Any, steps: int
) -> tuple[Finding, bool]:
    """The first faulty instance of a list, or else `best`, and whether all before it were tried."""
    trying, is_complete = None, False
    try:
        for news in sandbox.run(task, best, steps, patience=_patience(best), end=setting.end):
            if isinstance(news, Finding):
                best = news
            elif isinstance(news, Trying):
                trying = news
            else:
                is_complete = news.is_complete
    except OutOfTime:
        pass
    except Stopped as stopped:
        if trying and trying.place is not None and best.stage:
            found = _stop_like(best, stopped, trying, setting)
            return found or best, bool(found and trying.place)
    return best, is_complete


def _stop_like(best: Finding, stopped: Stopped, trying: Trying, setting: Setting) -> Finding | None:
    found = finding_of(stopped, trying.source, setting.subject)
    same = found.fault in STALLS if _is_stall(best) else found.fault == best.fault
    return found if same and stopped.stage != "rsplay" else None


def _is_stall(finding: Finding) -> bool:
    return finding.fault in STALLS and bool(finding.stage)


def _patience(finding: Finding) -> float:
    return _SECONDS_WHILE_SHRINKING if _is_stall(finding) else _SECONDS_FOR_A_HANG / 4


def _needs_answers(finding: Finding) -> bool:
    if finding.stage:
        return finding.stage in ("the map forward", "the map back", "the formula of a claim")
    is_decided = finding.image is not None or bool(finding.source.answer)
    return is_decided and fault_kinds()[finding.fault].needs_answers


# Inside the sandbox


@with_headroom
def _one_instance(
    maps: Maps, text: str, format: str | None, limit: Limit, warm: bool, decide: bool
) -> Iterator[Any]:
    with own_problems():
        instance = maps.posed(read_instance(text, maps.checked.source, limit, format))
        maps.require_question(instance)
        if warm:
            yield from warm_up(maps)
        yield Trying(side(instance))
        comparer = Comparer(maps, _EFFORT_FOR_A_REPLAY, Work())
        result = comparer.trial(Case(instance, None, 15 * FULL_LISTING), lambda: decide)
        if isinstance(result, Finding):
            yield result
        else:
            nearest = {name: Near(level, side(instance)) for name, level in result.nearness}
            yield trace_of(maps, instance, result)._replace(nearest=nearest)


@with_headroom
def _loop(maps: Maps, finding: Finding) -> Iterator[str]:
    search = _FaultSearch(maps, finding, _STEPS_FOR_EDITS)
    maps.counter = finder = LoopFinder(maps.stages)
    search.trial(search.instance)
    yield finder.place


def _weight_in_words(maps: Maps, finding: Finding) -> Iterator[str]:
    yield maps.generator.weight_in_words(maps.checked.source.from_json(finding.source.data))


class _FaultSearch:
    """Trials that look for one fault, and do no more than it takes to see that one."""

    def __init__(self, maps: Maps, start: Finding, steps: int, effort: int = _EFFORT):
        self.instance = maps.checked.source.from_json(start.source.data)
        maps.ordinary_only |= not start.corner_case
        self.comparer, self._start = Comparer(maps, effort, Work(steps)), start
        self._kind = fault_kinds()[start.fault]
        self._listing = FULL_LISTING if self._kind.needs_listing else 0
        self._decides = _needs_answers(start)
        self.work = self.comparer.work

    def trial(self, instance: Problem) -> Outcome | Finding:
        self.comparer.maps.stages.note("rsplay")
        self.work.spent += 100
        return self.comparer.trial(Case(instance, None, self._listing), lambda: self._decides)

    def is_as_bad(self, result: Outcome | Finding) -> bool:
        """Whether it is the fault in hand, or any fault that explains as much."""
        return isinstance(result, Finding) and (
            result.fault == self._start.fault or not fault_kinds()[result.fault].is_lesser
        )

    def is_cleared(self, outcome: Outcome) -> bool:
        """Whether the trial got far enough to show the fault in hand, had it been there."""
        if dict(outcome.evidence).get(PARTLY):
            return False
        if not outcome.is_decided:
            return outcome.is_turned_down or outcome.result == PASSED_OVER
        seen = {outcome.result, *(name for name, count in outcome.evidence if count)}
        return not seen.isdisjoint(self._kind.excluded_by)


@with_headroom
def _edited(maps: Maps, start: Finding, place: tuple[int, int], effort: int) -> Iterator[Any]:
    """Ever smaller instances with the same fault, from the edit at `place` to the last edit.

    After a success the same kind of edit goes on where it was, on the smaller instance.
    """
    yield from warm_up(maps)
    generator, search = maps.generator, _FaultSearch(maps, start, _STEPS_FOR_EDITS, effort)
    best, seen, (kind, skipped) = search.instance, {text_of(search.instance)}, place
    generator.remember(best, start.recipe)
    if effort == _EFFORT and "better" in start.entries:  # haste has left the optimum unproved
        again = search.trial(best)
        if isinstance(again, Finding) and "optimal" in again.entries:
            yield replace(again, recipe=start.recipe)
    while kind < len(edits := generator.shrinks(best)):
        for number, edit in islice(enumerate(edits[kind]), skipped, None):
            if search.work.is_used_up:
                yield _Finished(False)
                return
            result, search.work.spent = None, search.work.spent + 30
            with outside_the_domain():
                instance = maps.posed(edit())
                if (text := text_of(instance)) not in seen:
                    seen.add(text)
                    maps.require_question(instance)
                    yield Trying(side(instance), (kind, number))
                    result = search.trial(instance)
            if isinstance(result, Finding) and result.fault == start.fault:
                yield replace(result, recipe=generator.recipe_of(instance))
                best, skipped = instance, number
                break
        else:
            kind, skipped = kind + 1, 0


@with_headroom
def _all_smaller(maps: Maps, start: Finding, steps: int) -> Iterator[Any]:
    """Every instance of less weight, up to the first faulty one."""
    with own_problems():
        yield from warm_up(maps)
        search = _FaultSearch(maps, start, steps)
        smaller = maps.generator.smaller_than(search.instance)
        is_complete, seen = smaller is not None, set()
        for instance in map(maps.posed, smaller or ()):
            if search.work.is_used_up:
                return
            if maps.checked.ignores_bound:  # the list has it with each bound
                search.work.spent += 10
                if (text := text_of(instance)) in seen:
                    continue
                seen.add(text)
            if start.stage:
                yield Trying(side(instance), is_complete)
            if search.is_as_bad(result := search.trial(instance)):
                yield result
                break
            is_complete &= isinstance(result, Finding) or search.is_cleared(result)
        yield _Finished(is_complete)


@with_headroom
def _smaller_up_to_renaming(maps: Maps, start: Finding, steps: int) -> Iterator[Any]:
    """That list is far shorter, and so reaches counterexamples that no edit leads to."""
    with own_problems():
        yield from warm_up(maps)
        generator, search = maps.generator, _FaultSearch(maps, start, steps)
        weight, items = generator.weight(search.instance), generator.count(search.instance)
        batch = Batch("exhaustive", steps, _EFFORT, 0, 1, 0, Progress())
        listed = Exhaustive(batch, search.comparer)
        for case in listed.cases():
            if search.work.is_used_up or generator.count(case.instance) > items + 2:
                return
            if generator.weight(case.instance) < weight:
                if search.is_as_bad(result := search.trial(case.instance)):
                    yield result
                    return
                if isinstance(result, Outcome) and result.is_turned_down:
                    listed.hear(case, result)


@with_headroom
def _less_degenerate(maps: Maps, start: Finding, steps: int) -> Iterator[Any]:
    """Small instances with the same fault, each with fewer corner cases than the one before."""
    with own_problems():
        yield from warm_up(maps)
        search = _FaultSearch(maps, start, steps)
        corners = set(maps.corner_cases(search.instance))
        batch = Batch("exhaustive", steps, _EFFORT, 0, 0, 0, Progress())
        for case in Exhaustive(batch, search.comparer).cases():
            if len(corners) < 2 or search.work.is_used_up:
                return
            if set() < (fewer := set(maps.corner_cases(case.instance))) < corners:
                yield Trying(side(case.instance), False)
                result = search.trial(case.instance)
                if isinstance(result, Finding) and result.fault == start.fault:
                    yield result
                    corners = fewer
