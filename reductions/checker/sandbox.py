"""A child process for code that may hang, exit, crash or eat all memory.

The child says in shared memory whose code it is running, so a failure is laid at the right door.
A call is timed by the processor time that it takes and the time that it sleeps, never by the time
that it waits for a busy machine. This guards against mistakes, not against malice.
"""

import faulthandler
import gc
import mmap
import os
import signal
import struct
import sys
import traceback
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from math import inf
from multiprocessing.connection import Connection, Pipe
from time import time
from typing import Any, Literal, NoReturn

from deciders.deadline import OutOfTime
from deciders.pools.processes import die_when_closed, ending
from problems.errors import InputError
from reductions.checker.usage import Usage

STAGES = ("rsplay", "loading", "the map's first call", "the map", "the map forward", "the map back")
MEGABYTES = 1024
_OWN_SECONDS = 4.0  # for one step of rsplay's own, after which the instance is skipped
_STARTING_SECONDS = {"loading": 8.0, "the map's first call": 5.0}
_SECONDS_BETWEEN_LOOKS = 0.025
_SECONDS_IDLE = 60  # after which a child that was left on a cluster's worker ends itself
_SLATE = struct.Struct("QB")


class Stopped(Exception):
    """The child is gone: it hung, died or took too much memory while it ran `stage`."""

    def __init__(self, why: Literal["hung", "died", "memory"], stage: str, detail: str):
        super().__init__(f"{stage} {detail}")
        self.why, self.stage = why, stage


class Slate:
    """Where the child notes each call that it begins."""

    def __init__(self) -> None:
        self._memory = mmap.mmap(-1, _SLATE.size)
        self._calls = 0

    def call(self, stage: str, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call a function that belongs to `stage`."""
        self.note(stage)
        try:
            return function(*arguments)
        finally:
            self.note("rsplay")

    def note(self, stage: str) -> None:
        """Begin a new call."""
        self._calls += 1
        _SLATE.pack_into(self._memory, 0, self._calls, STAGES.index(stage))

    def read(self) -> tuple[int, str]:
        """The number of the current call, and its stage."""
        number, stage = _SLATE.unpack_from(self._memory)
        return number, STAGES[stage]


class Sandbox:
    """Runs tasks on what `prepare` makes in the child. A child that stops is replaced."""

    def __init__(self, prepare: Callable[[Slate], Any], megabytes: int, talkative: bool = False):
        self._prepare, self._megabytes, self._talkative = prepare, megabytes, talkative
        self._child = 0

    def run(
        self, task: Callable[..., Iterator[Any]], *arguments: Any, patience: float, end: float = inf
    ) -> Iterator[Any]:
        """What the task yields. A map gets `patience` seconds a call; `end` is a `time()`."""
        if not self._child or self._pipe.poll():
            self._start()
        finished = False
        try:
            self._pipe.send((task, arguments))
            while True:
                kind, content = self._next_message(patience, end)
                if kind == "error":
                    raise content
                if finished := kind == "finished":
                    return
                yield content
        finally:
            if not finished:
                self.close()

    def close(self) -> int | None:
        """End the child and its own children, and return its exit code."""
        child, self._child = self._child, 0
        if not child:
            return None
        for kill in os.killpg, os.kill:
            with suppress(ProcessLookupError, PermissionError):
                kill(child, signal.SIGKILL)
        self._pipe.close()
        os.close(self._lifeline)
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])

    def _start(self) -> None:
        self.close()
        self._slate = Slate()
        self._pipe, theirs = Pipe()
        their_lifeline, self._lifeline = os.pipe()
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", DeprecationWarning)  # the progress line has a thread
            self._child = os.fork()
        if not self._child:
            self._live(theirs, their_lifeline)
        theirs.close()
        os.close(their_lifeline)
        self._usage = Usage(self._child)

    def _next_message(self, patience: float, end: float) -> tuple[str, Any]:
        watched = None
        while not self._pipe.poll(_SECONDS_BETWEEN_LOOKS) and self._usage.is_alive():
            if time() > end:
                raise OutOfTime
            call = _, stage = self._slate.read()
            if call != watched:
                watched = call
                self._usage.restart()
                continue
            seconds, megabytes = self._usage.look(_SECONDS_BETWEEN_LOOKS)
            allowed = _OWN_SECONDS if stage == "rsplay" else _STARTING_SECONDS.get(stage, patience)
            if self._slate.read() != call:
                continue
            if megabytes > self._megabytes:
                raise Stopped("memory", stage, f"took more than {self._megabytes} MB")
            if seconds > allowed:
                doing = "waiting" if self._usage.mostly_asleep else "processor time"
                raise Stopped("hung", stage, f"gave no answer in {allowed:g} s of {doing}")
        with suppress(EOFError, OSError):
            if self._pipe.poll():
                message: tuple[str, Any] = self._pipe.recv()
                return message
        self._usage.await_death()
        raise Stopped("died", self._slate.read()[1], ending(self.close() or 0))

    def _live(self, pipe: Connection, lifeline: int) -> NoReturn:
        try:
            self._pipe.close()
            os.close(self._lifeline)
            _detach(lifeline, self._talkative)
            prepared = None
            while pipe.poll(_SECONDS_IDLE):
                task, arguments = pipe.recv()
                try:
                    prepared = prepared or self._prepare(self._slate)
                    for item in task(prepared, *arguments):
                        pipe.send(("item", item))
                    pipe.send(("finished", None))
                except InputError as error:
                    pipe.send(("error", InputError(str(error))))
                except Exception:
                    pipe.send(("error", RuntimeError(f"in the sandbox:\n{traceback.format_exc()}")))
        finally:
            with suppress(OSError):
                os.killpg(os.getpid(), signal.SIGKILL)
            os._exit(1)


def _detach(lifeline: int, talkative: bool) -> None:
    """Leave the terminal and the parent's handlers behind, and see to dying with the parent."""
    os.setsid()
    gc.freeze()
    faulthandler.disable()
    for number in signal.SIGTERM, signal.SIGINT:
        signal.signal(number, signal.SIG_DFL)
    nowhere = os.open(os.devnull, os.O_RDWR)
    os.dup2(nowhere, 0)
    for stream in 1, 2:
        os.dup2(2 if talkative else nowhere, stream)
    sys.stdin = os.fdopen(0, closefd=False)
    sys.stdout = sys.stderr = os.fdopen(2, "w", 1, errors="backslashreplace", closefd=False)
    die_when_closed(lifeline)
