"""The problems whose gadgets can be found, one file each. A file defines `KIT`."""

from functools import cache
from importlib import import_module

from problems import Problem
from problems.interpreter.exports import modules_in
from reductions.finding.kit import Kit


@cache
def kits() -> dict[type[Problem], Kit]:
    """The kit of each such problem."""
    found = (import_module(f"{__name__}.{file}").KIT for file in modules_in(__path__[0]))
    return {kit.problem: kit for kit in found}
