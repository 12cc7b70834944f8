"""The workers of a Dask cluster. Its scheduler gives the jobs of a lost worker to the others."""

import logging
from collections.abc import Collection
from concurrent.futures import CancelledError
from contextlib import suppress
from importlib.metadata import version
from time import monotonic

from deciders.executor import WorkerKilled
from deciders.pools.pool import Pool, perform
from problems.errors import InputError, shown

try:
    from distributed import Client, Future, KilledWorker, wait
except ImportError:
    raise InputError(
        '--scheduler needs Dask, the extra `cluster`. Run: pip install "dask[distributed]" '
        '(or in a clone of rsplay: pip install ".[cluster]")'
    ) from None

SECONDS_TO_CONNECT = 10
SECONDS_WITHOUT_WORKERS = 60
_SECONDS_BETWEEN_LOOKS = 1
_CALLS_FOR_A_THREAD = 3  # so that none idles while a result travels


class Cluster(Pool[Future[bytes]]):
    """A client of the scheduler at `address`. Workers may come and go."""

    def __init__(self, address: str):
        self._name = f"the Dask scheduler at {shown(address)}"
        if not address.strip():
            raise InputError("--scheduler needs an address, such as tcp://127.0.0.1:8786")
        # Each failure becomes one message of ours, in place of Dask's tracebacks.
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        try:
            self._client = Client(address, timeout=SECONDS_TO_CONNECT, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"cannot reach {self._name}: {error}") from None
        self._last_staffed = monotonic()
        try:
            self._require_same_version()
            self._count_threads()
        except BaseException:
            self.close()
            raise

    def start(self, call: bytes) -> Future[bytes]:
        self._require_connection()
        future: Future[bytes] = self._client.submit(perform, call, pure=False)
        return future

    def next_finished(self, tickets: Collection[Future[bytes]]) -> tuple[Future[bytes], bytes]:
        while True:
            try:
                with self._client.as_current(), suppress(TimeoutError):
                    done, _ = wait(list(tickets), _SECONDS_BETWEEN_LOOKS, "FIRST_COMPLETED")
                    future = next(ticket for ticket in tickets if ticket in done)
                    # A result dies with its worker, and then takes as long as its job again.
                    return future, future.result(SECONDS_WITHOUT_WORKERS)
            except KilledWorker:
                raise WorkerKilled("every Dask worker that was given one job died") from None
            except (CancelledError, OSError):
                raise self._lost() from None
            finally:
                if monotonic() - self._last_look >= _SECONDS_BETWEEN_LOOKS:
                    self._count_threads()

    def abandon(self, tickets: Collection[Future[bytes]]) -> None:
        for future in tickets:
            future.release()

    def close(self) -> None:
        """Leave the cluster running, without the jobs that have not begun."""
        with suppress(OSError):
            self._client.close()

    def _count_threads(self) -> None:
        self._require_connection()
        try:
            threads = sum(self._client.nthreads().values())
        except OSError:
            raise self._lost() from None
        self.slots, self._last_look = _CALLS_FOR_A_THREAD * max(1, threads), monotonic()
        if threads:
            self._last_staffed = self._last_look
        elif self._last_look - self._last_staffed > SECONDS_WITHOUT_WORKERS:
            raise InputError(f"{self._name} has had no workers for {SECONDS_WITHOUT_WORKERS} s")

    def _require_same_version(self) -> None:
        ours = version("rsplay")
        theirs = self._client.run(version, "rsplay", on_error="return")
        for worker, answer in theirs.items():
            if answer != ours and not isinstance(answer, OSError):
                raise InputError(f"the Dask worker at {worker} needs rsplay {ours} installed")

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise self._lost()

    def _lost(self) -> InputError:
        return InputError(f"lost the connection to {self._name}")
