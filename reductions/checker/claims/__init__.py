"""Step 4: what can be claimed. Each claim is one file here, with one subclass of `Claim`.

The other files serve several claims, or keep a long one short.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from problems import InputError
from problems.wording import suggestion
from reductions.checkable import Checkable
from reductions.checker.claims.claim import Claim
from reductions.checker.findings import GENERAL_FAULTS, FaultKind
from reductions.reduction import Reduction


def claims_of(checked: Checkable[Any]) -> tuple[Claim, ...]:
    """The claims that a reduction or an algorithm makes, in the order in which they are tested.

    A claim from outside this folder has no keyword, and is given as an object to stand alone.
    """
    further = checked.further_claims if isinstance(checked, Reduction) else {}
    if given := [each for each in further.values() if isinstance(each, Claim)]:
        return tuple(given)
    kinds = [kind for kind in _kinds() if isinstance(checked, kind.about)]
    keywords = [kind.keyword for kind in kinds]
    for keyword in further:
        if keyword not in keywords:
            raise InputError(
                f"{checked.name} claims {keyword!r}, but the claims are {', '.join(keywords)}"
                + suggestion(keyword, [*keywords, "precondition"])
            )
    if not (claims := tuple(filter(None, (kind.made_by(checked) for kind in kinds)))):
        raise InputError(f"{checked.name} claims nothing")
    return claims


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
