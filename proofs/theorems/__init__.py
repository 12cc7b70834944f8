"""The claims of the papers, and the errata. Each module holds those of one topic."""

from importlib import import_module

from problems.errors import InputError, shown
from proofs.theorem import Theorem

_TOPICS = ("hardness", "variants", "calculus", "classes", "budgets", "errata")


def theorems(name: str | None = None) -> list[Theorem]:
    """All theorems, or the one with this name."""
    modules = (import_module(f"{__name__}.{topic}") for topic in _TOPICS)
    found = [
        each for module in modules for each in vars(module).values() if isinstance(each, Theorem)
    ]
    chosen = [each for each in found if name in (None, each.name)]
    if not chosen:
        raise InputError(
            f"no theorem {shown(name)}; choose from {', '.join(t.name for t in found)}"
        )
    return chosen
