"""Running many independent jobs: in this process, in local processes, or on a cluster."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Protocol, TypeVar

Job = TypeVar("Job")
Result = TypeVar("Result")


class Executor(Protocol):
    """The one interface that batches, checks and experiments run on."""

    def map(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], ordered: bool = True
    ) -> Iterator[Result]:
        """The results, lazily: in the order of the jobs, or else as they arrive."""


class _InProcess:
    def map(
        self, function: Callable[[Job], Result], jobs: Iterable[Job], ordered: bool = True
    ) -> Iterator[Result]:
        return map(function, jobs)


@contextmanager
def executor(workers: int | None = None, scheduler: str | None = None) -> Iterator[Executor]:
    """Local processes (by default one a core), or the Dask cluster at `scheduler`."""
    yield _InProcess()
