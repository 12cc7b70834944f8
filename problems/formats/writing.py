"""From an instance to text, in any format that can hold it."""

from dataclasses import replace

from problems.errors import InputError, NotApplicable, quoted
from problems.formats.catalogue import format_named, format_names
from problems.interpreter.headroom import with_headroom
from problems.objectives import objective_of, value_in_unit
from problems.parts import library_model_of
from problems.problem import Problem
from problems.text import warn

_BY_NAME = {format_named(name).written_as or name: format_named(name) for name in format_names()}
FORMATS = {name: form.writer for name, form in sorted(_BY_NAME.items()) if form.writer}


@with_headroom
def write_instance(instance: Problem, to: str = "json") -> str:
    """`instance` in one of `FORMATS`, with the same optimum and the same answers.

    `NotApplicable` says why a format cannot hold it, and an `InputWarning` what was changed.

    >>> from problems import Sat
    >>> print(write_instance(Sat(2, [[1, -2]]), "dimacs"), end="")
    p cnf 2 1
    1 -2 0
    """
    if to not in FORMATS:
        raise InputError(f"unknown format {quoted(to)}; the formats are {', '.join(FORMATS)}")
    if library_model_of(instance):  # no format holds what the instance remembers of it
        instance = replace(instance)
    title, write, _ = FORMATS[to]
    try:
        text = write(instance)
    except NotApplicable as error:
        raise NotApplicable(f"{title} cannot hold this instance: {error}") from None
    limit = objective.bound_of(instance) if (objective := objective_of(instance)) else None
    is_plain = hasattr(instance, "edges") and instance.name != _BY_NAME[to].usual_graph
    options = [f"--problem {instance.name}"] if is_plain else []
    options += [] if limit is None else [f"--limit {value_in_unit(instance, limit)}"]
    if options and to != "json":
        warn(f"{title} does not hold the question; to ask it again, add {' '.join(options)}")
    if getattr(instance, "names", None) and to not in ("json", "mps"):
        warn(f"{title} does not hold the names; they are numbered in the order that JSON shows")
    return text
