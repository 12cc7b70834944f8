"""Playing one round in a sandbox and watching over it: the job that a worker is given."""

import os
import threading
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from time import time
from typing import NamedTuple

from deciders.deadline import OutOfTime
from reductions.checker import tasks
from reductions.checker.bench import Bench, Outcome
from reductions.checker.findings import STALLS, Finding, Growth, Side
from reductions.checker.growth import Rung, degree, exponential, sudden
from reductions.checker.plan import Ladders, Round
from reductions.checker.sandbox import Sandbox, Stopped
from reductions.checker.subjects import Command, Subject
from reductions.checker.tally import Slope
from reductions.checker.tasks import Reached, Tried, Trying

_SECONDS_FOR_A_CALL = 1.0
_SECONDS_FOR_A_RUNG = 2.0
_FAULTS = {"hung": "map-hung", "died": "map-died", "memory": "out-of-memory"}
_kept = threading.local()


class Setting(NamedTuple):
    """What all rounds of one check share."""

    subject: Subject
    megabytes: int
    end: float  # a `time()`; unlike `monotonic()`, that means the same on every machine
    token: bytes  # tells one check from the next, so that each starts afresh

    def sandbox(self, talkative: bool = False) -> Sandbox:
        return Sandbox(partial(Bench, self.subject), self.megabytes, talkative)


@dataclass
class Played:
    """What a round found. A stall is only a suspicion: the map may just be slow."""

    round: Round
    tried: list[Tried] = field(default_factory=list)
    reached: Reached | None = None
    slopes: list[Slope] = field(default_factory=list)
    finding: Finding | None = None
    finished: bool = False


def play(setting: Setting, round: Round) -> Played:
    """Play the round in this worker's sandbox, which is kept for the next one."""
    played, rungs = Played(round), list[Rung]()
    trying: Trying | Rung | None = None
    if time() > setting.end:
        return played
    if getattr(_kept, "key", None) != (os.getpid(), setting.token):
        release()
        _kept.key, _kept.sandbox = (os.getpid(), setting.token), setting.sandbox()
    patience = _SECONDS_FOR_A_RUNG if isinstance(round, Ladders) else _SECONDS_FOR_A_CALL
    unbroken = True
    try:
        for news in _kept.sandbox.run(
            tasks.play, round, setting.end, patience=patience, end=setting.end
        ):
            if isinstance(news, Tried):
                played.tried.append(news)
                unbroken = unbroken and news.outcome.result in ("yes", "no")
            elif isinstance(news, Reached):
                played.reached = news if unbroken else played.reached
            elif isinstance(news, Finding):
                played.finding, unbroken = news, False
            elif isinstance(news, Rung) and news.figures:
                rungs.append(news)
            else:
                trying = news
        played.finished = time() <= setting.end
    except OutOfTime:
        pass
    except Stopped as stopped:
        played.finished = True
        if trying is not None and stopped.stage not in ("rsplay", "loading"):
            source = trying.side() if isinstance(trying, Trying) else trying.source
            played.finding = played.finding or finding_of(stopped, source, setting.subject)
        else:
            played.tried.append(skipped("too hard for the deciders"))
    ladders = [list(ladder) for _, ladder in groupby(rungs, key=lambda rung: rung.axis)]
    played.slopes = [Slope(each[0].axis, each[-1].x, degree(each)) for each in ladders]
    if played.finding and isinstance(trying, Rung) and ladders and rungs[-1].axis == trying.axis:
        played.finding = _in_view_of(ladders[-1], trying, played.finding)
    return played


def release() -> None:
    """End the sandbox that this thread has kept."""
    if getattr(_kept, "key", (None,))[0] == os.getpid():
        _kept.sandbox.close()
    vars(_kept).clear()


def finding_of(stopped: Stopped, source: Side, subject: Subject) -> Finding:
    """The fault that a stopped sandbox stands for."""
    detail = str(stopped)
    if isinstance(subject, Command) and "waiting" in detail:
        detail += ". Does the program flush its output after each line?"
    return Finding(_FAULTS[stopped.why], source, None, detail, stage=stopped.stage)


def skipped(why: str) -> Tried:
    """The trace of an instance that stopped its sandbox through no fault of the map."""
    return Tried(Outcome(why), os.urandom(8), b"", 0, 0, (0, 0))


def _in_view_of(rungs: list[Rung], failed: Rung, finding: Finding) -> Finding:
    """A map that gives out on a ladder may do so because it is exponential."""
    if finding.growth or finding.fault not in STALLS:
        return finding
    gave_out = f"with {failed.x}, {finding.detail}"
    if measured := exponential(rungs):
        return replace(measured, detail=f"{measured.detail}; {gave_out}")
    if sudden(rungs, failed.x, _SECONDS_FOR_A_RUNG):
        figures = [(rung.x, round(rung.seconds * 1e6)) for rung in rungs]
        return replace(
            finding, growth=Growth(failed.axis, "microseconds", figures), detail=gave_out
        )
    return finding
