"""What the answer for an image says about the source, where the chain has a map of the user's.

Such a map may be wrong, so only a verified certificate carries over. A no or an optimum is a fact
only if a short search on the source itself confirms it.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout
from dataclasses import replace

from deciders import Decision, Result, decide, solve
from problems import InputError, Problem
from problems.objectives import required_objective, value_in_unit
from problems.user_files import account_of, passed_through_users_code
from reductions.catalogue import catalogue
from reductions.chains.paths import Path
from reductions.naming import steps_of

_SECONDS = 2.0  # for the search on the source
_CONFIRMED = "a search on the source itself confirms it"


def own_maps(path: Path) -> str:
    """The names of the steps that are not the catalogue's. Empty if there are none."""
    known = set(catalogue().values())
    return " or ".join(each.name for step in path for each in steps_of(step) if each not in known)


@contextmanager
def running(path: Path) -> Iterator[None]:
    """Within the block, a user's map prints to standard error, and its exception is bad input."""
    try:
        with redirect_stdout(sys.stderr):
            yield
    except InputError:
        raise
    except Exception as error:
        if not (maps := own_maps(path)) or not passed_through_users_code(error):
            raise
        raise InputError(f"{maps} raises {account_of(error)}") from None


def confirmed_no(source: Problem, image: Problem, maps: str, time_limit: float | None) -> Decision:
    """The answer for a source whose image is a no."""
    told = f"the {image.name} image is a no"
    direct = decide(source, time_limit=min(_SECONDS, time_limit or _SECONDS), workers=1)
    if direct.answer == "no":
        return Decision("no", reason=f"{told}, and {_CONFIRMED}")
    if direct.answer == "yes":
        return Decision("unknown", reason=f"{told}, but the source is a yes, {blaming(maps)}")
    return Decision("unknown", reason=f"{told}, {_unless_wrong(maps)}")


def confirmed_optimum(
    source: Problem, claimed: Result, maps: str, time_limit: float | None
) -> Result:
    """The result for a source, from that which is `claimed` on the word of the maps."""
    if claimed.status == "unknown":
        return claimed
    direct = solve(source, time_limit=min(_SECONDS, time_limit or _SECONDS), workers=1)
    has_value = claimed.value is not None
    told = "it comes from an optimal solution of the image" if has_value else claimed.reason
    if (direct.status, direct.value) == (claimed.status, claimed.value):
        return replace(claimed, reason=f"{told}, and {_CONFIRMED}")
    objective, reason = required_objective(source), f"{told}, {_unless_wrong(maps)}"
    if direct.value is not None and not (
        claimed.value is not None and objective.meets(claimed.value, direct.value)
    ):
        better = f"{objective.noun} {value_in_unit(source, direct.value)}"
        reason = f"{told}, but the source has a solution of {better}, {blaming(maps)}"
    return replace(
        claimed, status="feasible" if has_value else "unknown", bound=None, reason=reason
    )


def blaming(maps: str) -> str:
    """The end of a sentence that has shown a fault."""
    return f"so {maps} is wrong; `rsplay check` finds a small counterexample"


def _unless_wrong(maps: str) -> str:
    return f"which carries over unless {maps} is wrong; `rsplay check` tests that"
