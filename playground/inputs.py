"""The instances and certificates that a command's arguments stand for."""

from typing import Any

from playground.files import argument_text
from problems import InputError, JobShop, Problem, SchedulingProblem, TermProblem, read_instance
from problems.errors import NotApplicable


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
