"""Worker processes on this machine.

The standard library's pools cannot stop a running job, and their workers outlive a killed parent.
Here each worker leads a process group, which ends as a whole, with any children of its own.
"""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Collection
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess
from time import monotonic
from typing import NamedTuple

from deciders.executor import WorkerKilled, WorkerLost
from deciders.pools.pool import Pool, perform
from deciders.pools.processes import die_when_closed, ending

# A fork starts in a millisecond and imports nothing, but only on Linux is it safe.
if sys.platform == "linux":
    _CONTEXT = multiprocessing.get_context("fork")
else:
    _CONTEXT = multiprocessing.get_context("spawn")
_KILLED = -9  # the exit code of a process that the system ends for lack of memory
_SECONDS_TO_TIDY_UP = 0.3
_SECONDS_BETWEEN_LOOKS = 0.5


class _Worker(NamedTuple):
    process: BaseProcess
    pipe: Connection


class LocalProcesses(Pool[_Worker]):
    """Up to `slots` processes, each started when there is first a job for it."""

    def __init__(self, slots: int):
        self.slots = slots
        self._workers: set[_Worker] = set()
        self._idle: list[_Worker] = []

    def start(self, call: bytes) -> _Worker:
        worker = self._idle.pop() if self._idle else self._new_worker()
        with suppress(OSError):  # a dead worker is reported when its result is due
            worker.pipe.send_bytes(call)
        return worker

    def next_finished(self, tickets: Collection[_Worker]) -> tuple[_Worker, bytes]:
        while True:
            ready = wait([worker.pipe for worker in tickets], _SECONDS_BETWEEN_LOOKS)
            for worker in tickets:
                if worker.pipe in ready:
                    with suppress(EOFError, OSError):
                        outcome = worker.pipe.recv_bytes()
                        self._idle.append(worker)
                        return worker, outcome
                elif worker.process.is_alive():  # its children may hold a dead worker's pipe open
                    continue
                self.abandon([worker])
                code = worker.process.exitcode or 0
                lost = WorkerKilled if code == _KILLED else WorkerLost
                raise lost(f"a worker process died: it {ending(code)}")

    def abandon(self, tickets: Collection[_Worker]) -> None:
        workers = self._workers.intersection(tickets)
        try:
            for worker in workers:
                worker.process.terminate()
            end = monotonic() + _SECONDS_TO_TIDY_UP
            for worker in workers:
                worker.process.join(max(0, end - monotonic()))
        finally:
            for worker in workers:
                _kill_group(worker.process.pid)
                worker.process.kill()
                worker.process.join()
                worker.pipe.close()
            self._workers -= workers

    def close(self) -> None:
        """End all workers."""
        self.abandon(self._workers)

    def _new_worker(self) -> _Worker:
        ours, theirs = _CONTEXT.Pipe()
        worker = _Worker(_CONTEXT.Process(target=_serve, args=(theirs,)), ours)
        worker.process.start()
        self._workers.add(worker)
        theirs.close()
        return worker


def _serve(pipe: Connection) -> None:
    with suppress(KeyboardInterrupt, EOFError, OSError):
        # As an exception, the request to stop lets a job's `finally` blocks run.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        if sys.platform != "win32":
            os.setpgid(0, 0)
        _die_with_parent()
        while True:
            pipe.send_bytes(perform(pipe.recv_bytes()))
    os._exit(1)  # at once: an orderly exit would wait for the job's children


def _die_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None

    def watch() -> None:
        parent.join()
        _kill_group(os.getpid())
        os._exit(1)

    if not die_when_closed(parent.sentinel):
        threading.Thread(target=watch, daemon=True).start()
    elif not parent.is_alive():
        watch()


def _kill_group(leader: int | None) -> None:
    if sys.platform != "win32" and leader is not None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(leader, signal.SIGKILL)
