"""Step 4: what a reduction can claim. Each claim is one file here, with one subclass of `Claim`."""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from problems import InputError
from problems.wording import suggestion
from reductions.checker.claims.claim import Claim
from reductions.checker.findings import GENERAL_FAULTS, FaultKind
from reductions.reduction import Reduction


def claims_of(reduction: Reduction[Any, Any]) -> tuple[Claim, ...]:
    """The claims that a reduction makes, in the order in which they are tested.

    A claim from outside this folder has no keyword, and is given as an object to stand alone.
    """
    if given := [each for each in reduction.further_claims.values() if isinstance(each, Claim)]:
        return tuple(given)
    keywords = [kind.keyword for kind in _kinds()]
    for keyword in reduction.further_claims:
        if keyword not in keywords:
            raise InputError(
                f"{reduction.name} claims {keyword!r}, but the claims are {', '.join(keywords)}"
                + suggestion(keyword, [*keywords, "precondition"])
            )
    return tuple(filter(None, (kind.made_by(reduction) for kind in _kinds())))


@cache
def fault_kinds() -> dict[str, FaultKind]:
    """Every fault by name: those of the claims, and those that any map can have."""
    return {name: each for kind in _kinds() for name, each in kind.faults.items()} | GENERAL_FAULTS


@cache
def _kinds() -> list[type[Claim]]:
    for file in iter_modules(__path__):
        import_module(f"{__name__}.{file.name}")
    kinds = (kind for kind in Claim.__subclasses__() if kind.__module__.startswith(__name__))
    return sorted(kinds, key=lambda kind: (kind.rank, kind.name))
