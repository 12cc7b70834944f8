"""The keyword arguments that all queries take."""

from typing import TypedDict

from deciders.deadline import Deadline, OutOfTime
from deciders.methods import Method, engine_named
from deciders.settings import Progress, Settings
from problems.problem import Problem


class Options(TypedDict, total=False):
    """The keyword arguments of every query.

    Ctrl-C and a lack of memory raise as usual, unless `interruptible` asks for the best result so
    far instead.
    """

    engine: str
    time_limit: float | None
    workers: int | None
    seed: int
    rule: str | None
    passes: int | None
    progress: Progress | None
    interruptible: bool


def settings_from(options: Options) -> Settings:
    """The settings of one search, whose time starts now."""
    return Settings(
        Deadline(options.get("time_limit")),
        options.get("workers"),
        options.get("seed", 0),
        options.get("rule"),
        options.get("passes"),
        options.get("progress"),
    )


def engine_from(options: Options, instance: Problem) -> Method:
    """The engine that the options name."""
    return engine_named(options.get("engine", "auto"), type(instance))


def stops(options: Options) -> tuple[type[BaseException], ...]:
    """The exceptions that end a search and leave its results so far standing."""
    unforeseen = (KeyboardInterrupt, MemoryError) if options.get("interruptible") else ()
    return OutOfTime, *unforeseen
