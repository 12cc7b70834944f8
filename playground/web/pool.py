"""Worker processes for the server. Unlike a thread, a process can be stopped whatever it does."""

import json
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from threading import BoundedSemaphore, Lock

from deciders import Deadline, OutOfTime
from deciders.queries import Options
from deciders.results import why_stopped

MOST_AT_ONCE = 4
# Beyond the time limit of its search, a worker may take this long to start and to draw.
GRACE_SECONDS = 15

Worker = subprocess.Popen[bytes]


class Pool:
    """Workers that are kept for the next job, unless they had to be stopped."""

    def __init__(self, search: Options):
        self._search = search
        self._places = BoundedSemaphore(MOST_AT_ONCE)
        self._lock = Lock()
        self._all: set[Worker] = set()
        self._idle = [self._start()]

    def ask(self, job: str, is_abandoned: Callable[[], bool]) -> tuple[int, bytes]:
        """The HTTP status and the JSON with which a worker answers one line."""
        if not self._places.acquire(timeout=1):
            return _failure(503, f"{MOST_AT_ONCE} requests are running already; try again shortly")
        try:
            with self._lock:
                worker = self._idle.pop() if self._idle else self._start()
            return self._await(worker, job, is_abandoned)
        finally:
            self._places.release()

    def close(self) -> None:
        """Stop all workers, busy or not."""
        with self._lock:
            for worker in self._all:
                worker.kill()
            idle, self._idle = self._idle, []
        for worker in idle:
            self._discard(worker)

    def _await(
        self, worker: Worker, job: str, is_abandoned: Callable[[], bool]
    ) -> tuple[int, bytes]:
        deadline = Deadline((self._search.get("time_limit") or 0) + GRACE_SECONDS)
        why = "its process ended, most likely for lack of memory"
        with ThreadPoolExecutor(1) as thread:
            exchange = thread.submit(_exchange, worker, job)
            while not wait([exchange], timeout=0.25).done:
                if not deadline.remaining or is_abandoned():
                    why = why_stopped(OutOfTime())
                    worker.kill()
                    break
            else:
                if (line := exchange.result()).endswith(b"\n"):
                    with self._lock:
                        self._idle.append(worker)
                    status, _, reply = line.partition(b" ")
                    return int(status), reply
        self._discard(worker)
        return _failure(503, f"undecided: {why}")

    def _start(self) -> Worker:
        worker = subprocess.Popen(
            # -P keeps the current folder off the path, where a reductions.py would hide ours.
            [sys.executable, "-P", "-m", "playground.web.worker", json.dumps(self._search)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,  # Ctrl-C is for the server, which then stops its workers
        )
        self._all.add(worker)
        return worker

    def _discard(self, worker: Worker) -> None:
        worker.kill()
        with suppress(OSError):
            worker.communicate()
        with self._lock:
            self._all.discard(worker)


def _exchange(worker: Worker, job: str) -> bytes:
    assert worker.stdin and worker.stdout
    try:
        worker.stdin.write(job.encode() + b"\n")
        worker.stdin.flush()
    except OSError:
        return b""
    return worker.stdout.readline()


def _failure(status: int, message: str) -> tuple[int, bytes]:
    return status, json.dumps({"error": message}).encode()
