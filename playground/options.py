"""The arguments and options that commands share, and the instances behind them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import isnan
from typing import Any, TypeVar

import click

from deciders.engines import ENGINES
from deciders.queries import Options
from playground.files import argument_text
from playground.progress import progress
from problems import (
    PROBLEMS,
    InputError,
    JobShop,
    Problem,
    SchedulingProblem,
    TermProblem,
    read_instance,
)
from problems.errors import NotApplicable

Command = TypeVar("Command", bound=Callable[..., Any])


def _seconds(
    _context: click.Context, _option: click.Parameter, value: float | None
) -> float | None:
    if value is not None and (isnan(value) or value < 0):
        raise click.BadParameter("it must be a number of seconds, 0 or more")
    return None if value is None or value > 1e9 else value


def completing(names: Any) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """Shell completion from a collection of names."""
    return lambda _context, _parameter, begun: [name for name in names if name.startswith(begun)]


def text_argument(name: str, required: bool = True) -> Callable[[Command], Command]:
    """An argument that is a file, `-` for standard input, or the text itself."""
    return click.argument(name, type=click.Path(readable=False), required=required)


instance_argument = text_argument("instance")
problem_option = click.option(
    "--problem",
    metavar="NAME",
    shell_complete=completing(PROBLEMS),
    help="The problem, where the content does not tell.",
)
limit_option = click.option(
    "--limit",
    type=click.IntRange(min=0),
    metavar="T",
    help="The limit on the makespan, or k for a graph. Overrides the instance's own.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
time_limit_option = click.option(
    "--time-limit",
    type=float,
    callback=_seconds,
    metavar="SECONDS",
    help="Give up after this long.",
)
seed_option = click.option(
    "--seed",
    type=click.IntRange(min=0),
    default=0,
    metavar="N",
    help="The seed of all that is random.",
)
workers_option = click.option(
    "--workers", type=click.IntRange(1, 1024), metavar="N", help="How many cores to use."
)
scheduler_option = click.option(
    "--scheduler", metavar="ADDRESS", help="Run on the Dask cluster at this address."
)
objective_option = click.option(
    "--objective",
    type=click.Choice(["makespan", "flow-time"]),
    default="makespan",
    help="What optimal means: the least makespan (default) or the least mean flow time.",
)
_SEARCH_OPTIONS = [
    click.option(
        "--engine",
        default="auto",
        metavar="NAME",
        shell_complete=completing(ENGINES),
        help=f"Default auto. For scheduling: {', '.join(ENGINES)}.",
    ),
    time_limit_option,
    workers_option,
    seed_option,
    click.option("--rule", metavar="NAME", help="The priority rule of a heuristic engine."),
    click.option(
        "--passes",
        type=click.IntRange(min=1),
        metavar="N",
        help="The passes of a heuristic engine.",
    ),
]


def search_options(command: Command) -> Command:
    """The options that become the keyword arguments of `decide` and `solve`."""
    for option in reversed(_SEARCH_OPTIONS):
        command = option(command)
    return command


@contextmanager
def watched(options: Options) -> Iterator[Options]:
    """`options` for a search that shows its progress and keeps its best result on Ctrl-C."""
    with progress("searching") as update:

        def show(lower: int, upper: int | None) -> None:
            best = "no schedule yet" if upper is None else f"best makespan {upper}"
            update(f"{best}, lower bound {lower}")

        yield options | {"progress": show, "interruptible": True}


def load_instance(argument: str, problem: str | None = None, limit: int | None = None) -> Problem:
    """The instance that an INSTANCE argument stands for."""
    with argument_text(argument) as text:
        return read_instance(text, problem, limit)


def load_scheduling(
    argument: str, problem: str | None = None, limit: int | None = None
) -> SchedulingProblem:
    """Like `load_instance`, for a command that is about schedules."""
    instance = load_instance(argument, problem, limit)
    if not isinstance(instance, SchedulingProblem):
        raise NotApplicable(
            f"this command takes a term or a project, and this is an instance of {instance.name}. "
            f"Decide it with `rsplay decide`, or make it a term: rsplay reduce {instance.name} rs"
        )
    return instance


def load_certificate(argument: str, instance: Problem) -> Any:
    """The certificate in the output of `solve` or `decide`, or a bare one."""
    from problems.formats import read_certificate

    with argument_text(argument) as text:
        return read_certificate(text, instance)


def require_one_standard_input(*arguments: str) -> None:
    """Refuse two arguments that both want to read standard input."""
    if arguments.count("-") > 1:
        raise InputError("only one argument can be read from standard input")


def require_question(instance: Problem) -> None:
    """Refuse to decide a term or a job shop without a limit. A project may simply be infeasible."""
    if isinstance(instance, TermProblem | JobShop) and instance.limit is None:
        raise InputError("deciding needs a limit on the makespan: add --limit T")
