"""rsplay enumerate"""

import json
from collections.abc import Iterator
from contextlib import nullcontext
from typing import Any

import click

from deciders import Deadline, OutOfTime, least_flow_time, schedules, solve
from deciders.classes.shifts import CLASSES, ScheduleClass
from deciders.results import why_stopped
from playground import inputs, options
from playground.progress import progress
from playground.status import Exit
from playground.terminal import nobody_reads, say
from problems import Schedule, SchedulingProblem


@click.command("enumerate")
@options.instance_argument
@click.option(
    "--class",
    "of_class",
    type=click.Choice(CLASSES[1:]),
    default="active",
    help="The class to list. Default active.",
)
@click.option("--optimal", is_flag=True, help="Only the optimal schedules.")
@options.objective_option
@click.option("--count", "count_only", is_flag=True, help="Only say how many there are.")
@click.option(
    "--limit", type=options.WholeNumber(min=0), metavar="T", help="Only those that end by T."
)
@options.problem_option
@options.time_limit_option
@options.json_option
def command(
    instance: str,
    of_class: ScheduleClass,
    optimal: bool,
    objective: str,
    count_only: bool,
    limit: int | None,
    problem: str | None,
    time_limit: float | None,
    as_json: bool,
) -> Exit:
    """List every active schedule, or every one of another class.

    \b
    Examples:
      rsplay enumerate "pll A(a,2), (seq B(a,1), C(b,3))"
      rsplay enumerate "pll A(a,1), (seq B(b,2), C(a,2))" --class semi-active --count
    """
    subject = inputs.load_scheduling(instance, problem)
    deadline = Deadline(time_limit)
    listing = (_JsonListing if as_json else _Listing)(subject, count_only)
    stop: BaseException | None = None
    try:
        with progress("enumerating") if count_only else nullcontext(str) as update:
            for schedule in _selected(
                subject, of_class, objective if optimal else None, limit, deadline
            ):
                listing.add(schedule)
                update(f"{listing.count:,} schedules so far")
                if nobody_reads():
                    return Exit.YES
    except (OutOfTime, KeyboardInterrupt) as error:
        stop = error
    listing.close(f"optimal {of_class}" if optimal else of_class, stop)
    if stop:
        return Exit.UNDECIDED if isinstance(stop, OutOfTime) else Exit.INTERRUPTED
    return Exit.YES


def _selected(
    subject: SchedulingProblem,
    of_class: ScheduleClass,
    optimal_in: str | None,
    limit: int | None,
    deadline: Deadline,
) -> Iterator[Schedule]:
    if optimal_in is None:
        return schedules(subject, of_class, within=limit, deadline=deadline)
    optimize = solve if optimal_in == "makespan" else least_flow_time
    best = optimize(subject, time_limit=deadline.remaining)
    if best.status in ("feasible", "unknown"):
        raise OutOfTime
    if best.mean_flow_time is None:
        limit = min([end for end in (best.makespan, limit) if end is not None], default=0)
        return schedules(subject, of_class, within=limit, deadline=deadline)
    found = schedules(subject, of_class, within=limit, deadline=deadline)
    return (each for each in found if subject.mean_flow_time(each) == best.mean_flow_time)


class _Listing:
    """Writes each schedule as it comes, so that memory does not grow."""

    def __init__(self, subject: SchedulingProblem, count_only: bool):
        self.subject, self.count_only, self.count = subject, count_only, 0

    def add(self, schedule: Schedule) -> None:
        if not self.count_only:
            self.write(schedule)
        self.count += 1

    def write(self, schedule: Schedule) -> None:
        say(f"makespan {self.subject.makespan(schedule)}: {self.subject.describe(schedule)}")

    def close(self, kind: str, stop: BaseException | None) -> None:
        counted = f"{self.count} {kind} schedule{'' if self.count == 1 else 's'}"
        say(f"at least {counted}: {why_stopped(stop)}" if stop else counted)


class _JsonListing(_Listing):
    def write(self, schedule: Schedule) -> None:
        data = {"schedule": schedule, "modes": schedule.modes} if schedule.modes else schedule
        say(", " if self.count else '{"schedules": [', json.dumps(data), end="")

    def close(self, kind: str, stop: BaseException | None) -> None:
        opening = "{" if self.count_only else "], " if self.count else '{"schedules": [], '
        rest: dict[str, Any] = {"count": self.count, "complete": not stop}
        say(opening, json.dumps(rest)[1:])
