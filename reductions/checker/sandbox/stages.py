"""What both kinds of sandbox share: the stages of a task, their allowances, and how it ends."""

import traceback
from collections.abc import Callable, Iterator
from math import inf
from typing import Any, Literal

from problems.errors import InputError

LONG_SEARCH = "a search of rsplay's own"  # only a time limit ends it
FIRST_CALL = "'s first call"  # follows the name of a stage, which then gets more time
STAGES = (
    "rsplay",
    LONG_SEARCH,
    "loading",
    "the map's first call",
    "the map",
    "the map forward",
    "the map back",
    "the precondition",
    "the formula of a claim",
    "the algorithm's first call",
    "the algorithm",
    "the reduction's first call",
    "the reduction",
    "the verifier's first call",
    "the verifier",
)
USER_MODULE = "rsplay_user_file"  # a checked file's name among the modules, inside a sandbox only
# The first is for one step of rsplay's own, after which the instance is skipped.
_SECONDS = {"rsplay": 4.0, "loading": 8.0, LONG_SEARCH: inf}
_SECONDS |= {stage: 5.0 for stage in STAGES if stage.endswith(FIRST_CALL)}
_NUMBERS = {stage: number for number, stage in enumerate(STAGES)}

Task = Callable[..., Iterator[Any]]
Why = Literal["hung", "died", "memory"]


class Stopped(Exception):
    """The task hung, died or took too much memory, in `stage` and after its last `mark`."""

    def __init__(self, why: Why, stage: str, detail: str, mark: int | None = None):
        super().__init__(f"{stage.removesuffix(FIRST_CALL)} {detail}")
        self.why, self.stage, self.mark = why, stage, mark


class StageLog:
    """Where a task notes what it is doing. It can be read even after the task's process died."""

    def __init__(self, memory: Any):
        self._cells = memoryview(memory).cast("q")
        self._calls, self._between_calls = 0, "rsplay"
        self._last_exit: tuple[SystemExit | None, str] = None, "rsplay"

    def call(self, stage: str, function: Callable[..., Any], *arguments: Any) -> Any:
        """Call a function that belongs to `stage`."""
        self.note(stage)
        try:
            return function(*arguments)
        except SystemExit as leaving:
            self._last_exit = leaving, stage
            raise
        finally:
            self.note(self._between_calls)

    def rest_in(self, stage: str) -> None:
        """Let all that happens between calls belong to this stage."""
        self._between_calls = stage
        self.note(stage)

    def note(self, stage: str) -> None:
        """Begin a new call, with a new allowance."""
        self._calls += len(STAGES)
        self._cells[0] = self._calls + _NUMBERS[stage]

    def mark(self, place: int | None) -> None:
        """Say which item of a batch is in hand, counting from 0."""
        self._cells[1] = 0 if place is None else place + 1

    def read(self) -> tuple[int, str]:
        """The number of the current call, and its stage."""
        number, stage = divmod(self._cells[0], len(STAGES))
        return number, STAGES[stage]

    def note_exit(self, leaving: SystemExit) -> int:
        """Go back to the stage that called `sys.exit`, and return the status that it asked for."""
        if self._last_exit[0] is leaving:
            self.note(self._last_exit[1])
        return leaving.code if isinstance(leaving.code, int) else int(leaving.code is not None)

    def stopped(self, why: Why, detail: str) -> Stopped:
        """The exception for a stop at this point."""
        return Stopped(why, self.read()[1], detail, self._cells[1] - 1 if self._cells[1] else None)


def seconds_for(stage: str, patience: float) -> float:
    """How long one call of this stage may take."""
    return _SECONDS.get(stage, patience)


def passed_on(error: Exception) -> Exception:
    """What the sandbox raises for an error of its task: bad input stays so; the rest are bugs."""
    if isinstance(error, InputError):
        return InputError(str(error))
    return RuntimeError(f"in the sandbox:\n{''.join(traceback.format_exception(error))}")
