"""From a first sighting to a counterexample: shrinking it, and making sure that it stands."""

import json
from contextlib import closing, suppress
from dataclasses import replace
from time import time
from typing import NamedTuple

from deciders.deadline import OutOfTime
from reductions.checker import tasks
from reductions.checker.findings import STALLS, Finding
from reductions.checker.rounds import Setting, finding_of
from reductions.checker.sandbox import Stopped
from reductions.checker.tasks import Tried, Trying

# A hang is a cliff: the map takes long on an instance, and no time on all that are just smaller.
_SECONDS_WHILE_SHRINKING = 0.06
_SECONDS_FOR_A_HANG = 2.0
_SECONDS_FOR_A_REPLAY = 5.0
_MOST_EDITS = 30_000
_SMALL = 300  # characters of an instance on which no honest map takes seconds


class Conclusion(NamedTuple):
    """A fault that stands."""

    finding: Finding
    minimal: bool = False  # no single edit gives a smaller instance with the same fault
    alone: bool = True  # it shows in a fresh process, with no calls before it


def investigate(setting: Setting, sighting: Finding) -> Conclusion | None:
    """The smallest form of the fault, or None if the map was only slow on a large instance."""
    if sighting.fault.startswith("exponential") or sighting.stage == "the map's first call":
        return Conclusion(sighting)
    if sighting.fault not in STALLS:
        again = replay(setting, json.dumps(sighting.source.data), decide=_needs_answers(sighting))
        if isinstance(again, Tried) and (
            again.outcome.result in ("yes", "no") or not _needs_answers(sighting)
        ):
            return Conclusion(sighting, alone=False)
        return Conclusion(*_shrunk(setting, sighting))
    smallest, minimal = _shrunk(setting, sighting)
    if not smallest.stage:  # it raised MemoryError
        return Conclusion(smallest, minimal)
    text = json.dumps(smallest.source.data)
    again = replay(setting, text, warm=True, decide=_needs_answers(sighting))
    if isinstance(again, Finding) and (minimal or len(text) <= _SMALL):
        return Conclusion(again, minimal)
    return Conclusion(replace(sighting, fault="exponential-time")) if sighting.growth else None


def replay(
    setting: Setting, text: str, warm: bool = False, decide: bool = True, talkative: bool = False
) -> Finding | Tried | None:
    """The result for one instance in a fresh process. None if rsplay itself gave up."""
    patience = _SECONDS_FOR_A_HANG if warm else _SECONDS_FOR_A_REPLAY
    with closing(setting.sandbox(talkative)) as sandbox:
        news = None
        try:
            for latest in sandbox.run(tasks.replay, text, warm, decide, patience=patience):
                news = latest
        except Stopped as stopped:
            if isinstance(news, Trying) and stopped.stage != "rsplay":
                return finding_of(stopped, news.side(), setting.subject)
            return None
    return news


def _shrunk(setting: Setting, best: Finding) -> tuple[Finding, bool]:
    """Go through all edits again and again, until none helps or the allowance is used up."""
    stalls = best.fault in STALLS and bool(best.stage)
    patience = _SECONDS_WHILE_SHRINKING if stalls else _SECONDS_FOR_A_HANG / 4
    decide, edits = _needs_answers(best), 0
    place, before = (0, 0), best
    with closing(setting.sandbox()) as sandbox, suppress(OutOfTime):
        while True:
            trying = None
            try:
                task = tasks.shrink, best, place, decide
                for news in sandbox.run(*task, patience=patience, end=setting.end):
                    if isinstance(news, Finding):
                        best = news
                        continue
                    trying, edits = news, edits + 1
                    if edits > _MOST_EDITS or time() > setting.end:
                        raise OutOfTime
            except Stopped as stopped:
                if trying is None or stopped.stage == "the map's first call":
                    break
                found = finding_of(stopped, trying.side(), setting.subject)
                same = found.fault in STALLS if stalls else found.fault == best.fault
                same = same and stopped.stage != "rsplay"
                best = found if same else best
                place = trying.place[0], trying.place[1] + (not same)
                continue
            if best is before:
                return best, True
            place, before = (0, 0), best
    return best, False


def _needs_answers(finding: Finding) -> bool:
    carried = finding.stage in ("the map forward", "the map back") or finding.source.answer
    return bool(carried) or (finding.image is not None and finding.fault != "invalid-image")
