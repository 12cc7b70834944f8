"""rsplay solve"""

from typing import Literal, Unpack

import click

from deciders import solve, solve_via
from deciders.queries import Options
from playground import options
from playground.answers import solution_json
from playground.solutions import say_solution, trace_option, traced
from playground.status import Exit, exit_for
from playground.terminal import say_json
from playground.text_gantt import say_gantt


@click.command("solve")
@options.instance_argument
@click.option(
    "--via",
    type=click.Choice(["number", "decision"]),
    help="Self-reduction on a number oracle, or on binary search over a decision oracle.",
)
@trace_option
@options.problem_option
@options.search_options
@options.json_option
def command(
    instance: str,
    via: Literal["number", "decision"] | None,
    trace: bool,
    problem: str | None,
    as_json: bool,
    **search: Unpack[Options],
) -> Exit:
    """Find an optimal schedule: the optimizing variant.

    \b
    Examples:
      rsplay solve "pll A(a,2), (seq B(a,1), C(b,3))"
      rsplay solve "pll A(a,2), (seq B(a,1), C(b,3))" --via number --trace
    """
    subject = options.load_scheduling(instance, problem)
    with traced(search, via, trace, as_json, indent_probes=True) as (watching, on_step):
        solution = (
            solve_via(subject, via, on_step, **watching) if via else solve(subject, **watching)
        )
    if as_json:
        say_json(solution_json(solution))
    else:
        say_solution(solution)
        if solution.schedule:
            say_gantt(subject, solution.schedule)
    return exit_for(solution.status, solution.interrupted)
