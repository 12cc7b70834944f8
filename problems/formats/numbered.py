"""Projects whose jobs are numbered from 1 and list their successors, as benchmark files do."""

from collections.abc import Sequence
from typing import NamedTuple

from problems.formats.lines import Line
from problems.ordering import reverse, topological_order
from problems.scheduling.network import Mode
from problems.scheduling.project import Task


class Job(NamedTuple):
    """A job's modes, the numbers of its successors, and the line that lists those."""

    modes: Sequence[Mode]
    successors: Sequence[int]
    line: Line = Line(0, "")


def tasks_of(jobs: Sequence[Job]) -> list[Task]:
    """The jobs as activities that are named by their numbers."""
    for number, job in enumerate(jobs, start=1):
        for other in job.successors:
            if not 1 <= other <= len(jobs):
                job.line.fail(
                    f"job {number} has unknown successor {other}; the jobs are 1 to {len(jobs)}"
                )
    before = reverse([[other - 1 for other in job.successors] for job in jobs])
    places = [f"job {number} (line {job.line.number})" for number, job in enumerate(jobs, start=1)]
    topological_order(before, places, "the successors")
    return [
        Task(str(i + 1), modes=job.modes, after=[str(other + 1) for other in before[i]])
        for i, job in enumerate(jobs)
    ]
