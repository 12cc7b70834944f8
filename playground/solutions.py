"""What `makespan` and `solve` share: running an oracle algorithm with a trace, and the report."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

import click

from deciders import Solution
from deciders.oracles.steps import Choice, Probe, Step, Trial
from deciders.queries import Options
from playground.options import watched
from playground.terminal import say, tell, verdict
from problems import Term

trace_option = click.option("--trace", is_flag=True, help="Show the steps of --via.")


@contextmanager
def traced(
    options: Options, via: str | None, trace: bool, as_json: bool, indent_probes: bool = False
) -> Iterator[tuple[Options, Callable[[Step], None] | None]]:
    """The options for the search, and what hears its steps. A trace takes the place of progress."""
    if not trace:
        with watched(options) as watching:
            yield watching, None
        return
    if via is None:
        raise click.UsageError("--trace shows the steps of --via, so it needs that option")
    write = tell if as_json else say

    def show(step: Step) -> None:
        write(f"    {step}" if indent_probes and isinstance(step, Probe) else step)
        if isinstance(step, Trial | Choice) and isinstance(step.query, Term):
            write(f"    asked about {step.query}")

    yield options | {"interruptible": True}, show


def say_solution(solution: Solution) -> None:
    """The status and the bounds in one line, and the counts behind them."""
    status = verdict(solution.status)
    if solution.mean_flow_time is not None:
        unproved = "" if solution.status == "optimal" else f", not proved ({solution.reason})"
        say(status, f": mean flow time {solution.mean_flow_time}{unproved}")
    elif solution.status == "optimal":
        say(status, f": makespan {solution.makespan}")
    elif solution.status == "infeasible":
        say(status, f": {solution.reason}")
    else:
        best = f"makespan {solution.makespan}, not proved optimal"
        found = "no schedule found" if solution.makespan is None else best
        bound = "" if solution.lower_bound is None else f"; lower bound {solution.lower_bound}"
        say(status, f": {found}{bound} ({solution.reason})")
    if solution.oracle_calls is not None:
        say(f"oracle calls: {solution.oracle_calls}")
    for name, value in solution.statistics.items():
        say(f"{name}: {value}")
