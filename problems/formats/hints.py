"""Which values of `--problem` would read a file that does not name its problem."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from problems.errors import InputError
from problems.formats.fitting import guessable_problems, lacking_keys
from problems.formats.slots import slots_of
from problems.shapes.shaped import ShapedProblem
from problems.text import held_warnings


def problems_that_read(read: Callable[[type[ShapedProblem]], dict[str, Any] | None]) -> list[str]:
    """The problems for which `read` gives an instance, the likeliest first."""
    readings: dict[object, dict[str, Any] | None] = {}  # one for all problems that are alike
    taken = {}
    for kind in guessable_problems():
        if not issubclass(kind, ShapedProblem):
            continue
        manner = type(kind.certificate), "directed" in kind.declared, getattr(kind, "directed", 0)
        alike = slots_of(kind), kind.objective is None, manner
        with suppress(InputError), held_warnings():
            if alike not in readings:
                readings[alike] = None
                readings[alike] = read(kind)
            if (fields := readings[alike]) and not lacking_keys(kind, fields):
                if "validate" in vars(kind):
                    kind.from_json(fields)
                taken[kind.name] = "edges" not in fields, "weights" in fields
    return sorted(taken, key=taken.__getitem__, reverse=True)
