"""The exit statuses, which scripts rely on."""

from enum import IntEnum


class Exit(IntEnum):
    """What a command returns."""

    YES = 0  # also valid, passed, optimal, done
    NO = 1  # also invalid, refuted, infeasible
    BAD_INPUT = 2
    UNDECIDED = 3
    BUG = 70
    INTERRUPTED = 130


_BY_VERDICT = {
    **dict.fromkeys(
        ["yes", "optimal", "passed", "smallest", "found", "proved", "tested"], Exit.YES
    ),
    **dict.fromkeys(["no", "infeasible", "refuted", "none"], Exit.NO),
    **dict.fromkeys(["unknown", "feasible", "inconclusive"], Exit.UNDECIDED),
}


def exit_for(verdict: str, interrupted: bool = False) -> Exit:
    """The status for an answer, a solver's status or a check's verdict."""
    return Exit.INTERRUPTED if interrupted else _BY_VERDICT[verdict]
