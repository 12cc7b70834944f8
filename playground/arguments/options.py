"""The arguments and options that commands share."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from math import isnan
from typing import Any, TypeVar, cast

import click

from deciders.methods import engines_for
from deciders.options import Options
from playground.progress import progress
from problems import InputError, Problem, SchedulingProblem
from problems.objectives import objective_of, value_in_unit
from problems.registry import known_problems
from problems.text import warn

Command = TypeVar("Command", bound=Callable[..., Any])


class WholeNumber(click.IntRange):
    """A range with a name that reads well in an error."""

    name = "whole number"


class ExactNumber(click.types.IntParamType):
    """A whole number or a decimal, of either sign. No binary float comes between."""

    name = "number"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        with suppress(ValueError):
            return int(value)
        from problems.decimals import exact, scale_for, unscaled

        try:
            number = exact(value.strip(), "it")
        except InputError as error:
            self.fail(str(error), param, ctx)
        scale = scale_for([number])
        return unscaled(int(number * scale), scale)


def _seconds(
    _context: click.Context, _option: click.Parameter, value: float | None
) -> float | None:
    if value is not None and (isnan(value) or value < 0):
        raise click.BadParameter("it must be a number of seconds, 0 or more")
    return None if value is None or value > 1e9 else value


def completing(
    names: Iterable[str] | Callable[[], Iterable[str]],
) -> Callable[[click.Context, click.Parameter, str], list[str]]:
    """Shell completion from some names, or from a function that loads them."""
    return lambda _context, _parameter, begun: [
        name for name in (names() if callable(names) else names) if name.startswith(begun)
    ]


def completing_exercises(
    context: click.Context, parameter: click.Parameter, begun: str
) -> list[str]:
    """Shell completion from the names of the exercises."""
    from playground.exercises.exercise import course

    return completing(course)(context, parameter, begun)


def _rules() -> Iterable[str]:
    from deciders.scheduling.budgets.rules import RULES

    return RULES


def _engines() -> Iterable[str]:
    return engines_for(SchedulingProblem) | engines_for(Problem)


class _EngineOption(click.Option):
    """Names the engines only when its help is shown, since that loads them."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        scheduling, others = engines_for(SchedulingProblem), engines_for(Problem)
        self.help = (
            f"Default auto. For scheduling: {', '.join(scheduling)}. For other "
            f"problems: {', '.join(others)}, and constraints if the problem states them."
        )
        return super().get_help_record(ctx)


def text_argument(name: str, required: bool = True) -> Callable[[Command], Command]:
    """An argument that is a file, `-` for standard input, or the text itself."""
    return click.argument(name, type=click.Path(readable=False), required=required)


def naming_a_problem(
    *names: str, help: str, metavar: str = "PROBLEM"
) -> Callable[[Command], Command]:
    """An option whose value is the name of a problem."""
    return click.option(
        *names, metavar=metavar, shell_complete=completing(known_problems), help=help
    )


instance_argument = text_argument("instance")
problem_option = naming_a_problem(
    "--problem",
    metavar="NAME",
    help="The problem, where the content does not tell: a name, or your own as FILE.py[:CLASS].",
)
limit_option = click.option(
    "--limit",
    type=ExactNumber(),
    metavar="T",
    help="The bound on the objective, such as the makespan or k. Overrides the instance's own.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
quick_option = click.option("--quick", is_flag=True, help="A short search, of a few seconds.")
time_limit_option = click.option(
    "--time-limit",
    type=float,
    callback=_seconds,
    metavar="SECONDS",
    help="Give up after this long.",
)
seed_option = click.option(
    "--seed",
    type=WholeNumber(min=0),
    default=0,
    metavar="N",
    help="The seed of all that is random.",
)
workers_option = click.option(
    "--workers", type=WholeNumber(1, 1024), metavar="N", help="How many cores to use."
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
        shell_complete=completing(_engines),
        cls=_EngineOption,
    ),
    time_limit_option,
    workers_option,
    seed_option,
    click.option(
        "--rule",
        metavar="NAME",
        shell_complete=completing(_rules),
        help="The priority rule of a heuristic engine.",
    ),
    click.option(
        "--passes",
        type=WholeNumber(min=1),
        metavar="N",
        help="The passes of a heuristic engine.",
    ),
]


def search_options(command: Command) -> Command:
    """The options that become the keyword arguments of `decide` and `solve`."""

    @wraps(command)
    def searching(**given: Any) -> Any:
        for name in "rule", "passes":
            if given[name] is not None:
                engines = engines_for(SchedulingProblem)
                takers = [each for each in engines if engines[each].is_heuristic]
                if given["engine"] not in takers:
                    warn(f"--{name} has no effect, as it is for the engines {' and '.join(takers)}")
        return command(**given)

    decorated: Callable[..., Any] = searching
    for option in reversed(_SEARCH_OPTIONS):
        decorated = option(decorated)
    return cast(Command, decorated)


def require_schedules(instance: Problem, given: str) -> SchedulingProblem:
    """The instance, for options that have a meaning for schedules alone."""
    if not isinstance(instance, SchedulingProblem):
        raise click.UsageError(f"{given} are for schedules, not for {instance.name}")
    return instance


@contextmanager
def watched(options: Options, about: Problem) -> Iterator[Options]:
    """`options` for a search that shows its progress and keeps its best result on Ctrl-C."""
    with progress("searching") as update:

        def show(bound: int, value: int | None) -> None:
            if objective := objective_of(about):
                best = f"best {objective.noun} {value_in_unit(about, value)}"
                found = f"no {about.certificate_noun} yet" if value is None else best
                update(f"{found}, {objective.side} bound {value_in_unit(about, bound)}")

        yield options | {"progress": show, "interruptible": True}
