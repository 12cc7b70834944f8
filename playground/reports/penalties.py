"""The reports of `rsplay penalty`, in the terminal and as JSON."""

from playground.status import Exit, exit_for
from playground.terminal import say, say_json, say_table, verdict, width
from reductions.checker.reporting.report import WIDTH
from reductions.penalties import Survey, Threshold

_LIKE = {
    **dict.fromkeys(["exact", "rounded", "searched"], "yes"),
    **dict.fromkeys(["impossible", "infeasible", "refuted"], "no"),
    **dict.fromkeys(["estimated", "unknown"], "unknown"),
}


def say_penalty(found: Threshold | Survey, as_json: bool) -> Exit:
    """Tell the threshold on one instance, or what a search has found at each size."""
    if as_json:
        say_json(found.to_json())
    else:
        say(verdict(found.status, _LIKE[found.status]), f": {found.name}: {found.headline}")
        if isinstance(found, Survey) and found.sizes:
            heading, *rows = found.table()
            say_table(heading, rows)
        say("\n".join(found.lines(min(WIDTH, width()))))
    return exit_for(_LIKE[found.status], found.interrupted)
