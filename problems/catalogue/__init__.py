"""The problems that rsplay ships beside scheduling, one file each. None needs registering.

A file is loaded when its problem is asked for, so that a small query does not pay for all of them.
"""

from functools import cache
from importlib import import_module
from types import ModuleType

from problems.interpreter.exports import modules_in
from problems.problem import Problem, hyphenated


def problems_in(module: ModuleType) -> list[type[Problem]]:
    """The problems that a module defines itself, each once."""
    classes = dict.fromkeys(value for value in vars(module).values() if isinstance(value, type))
    return [c for c in classes if issubclass(c, Problem) and c.__module__ == module.__name__]


def first_match(name: str) -> type[Problem] | None:
    """The problem with this name, alias or class name."""
    likely = hyphenated(name).replace("-", "_")
    noun = likely.split("_")[-1].lstrip("0123456789")  # as in 01-knapsack or 3sat
    for file in sorted(_files(), key=lambda file: (file != likely, not file.endswith(noun))):
        for problem in _load(file):
            if name in (problem.name, problem.__name__, *vars(problem).get("aliases", ())):
                return problem
    return None


def every_problem() -> list[type[Problem]]:
    """All of them, by shape and then by name."""
    found = (problem for file in _files() for problem in _load(file))
    return sorted(found, key=lambda problem: (_shape_of(problem), problem.name))


def _shape_of(problem: type[Problem]) -> str:
    return next(b.__name__ for b in problem.__mro__ if not b.__module__.startswith(__name__))


@cache
def _files() -> list[str]:
    return modules_in(__path__[0])


def _load(file: str) -> list[type[Problem]]:
    return problems_in(import_module(f"{__name__}.{file}"))
