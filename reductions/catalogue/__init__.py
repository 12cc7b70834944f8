"""The checked reductions, one short file each: `a_to_b.py` defines the reduction `a_to_b`."""

from functools import cache
from importlib import import_module
from typing import Any

from reductions.reduction import Reduction


def catalogue() -> dict[str, Reduction[Any, Any]]:
    """Every reduction in this folder by name, in alphabetical order.

    >>> catalogue()["knapsack-to-rs"].target.name
    'rs'
    """
    return {found.name: found for found in _found()}


@cache
def _found() -> list[Reduction[Any, Any]]:
    from pkgutil import iter_modules

    modules = (import_module(f"{__name__}.{file.name}") for file in iter_modules(__path__))
    values = (value for module in modules for value in vars(module).values())
    return sorted({v for v in values if isinstance(v, Reduction)}, key=lambda found: found.name)
