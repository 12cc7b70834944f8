"""What all batches of one check share."""

from functools import partial
from typing import NamedTuple

from reductions.checker.running.maps import Maps, Restating
from reductions.checker.running.subjects import Subject
from reductions.checker.sandbox import Sandbox


class Setting(NamedTuple):
    """The subject, and the limits within which it is run."""

    subject: Subject
    megabytes: int
    end: float  # a `time()`; unlike `monotonic()`, that means the same on every machine
    token: bytes  # tells one check from the next, so that each starts afresh
    ordinary_only: bool = False
    restated: Restating | None = None

    def sandbox(self, talkative: bool = False) -> Sandbox:
        """A new sandbox, in which the subject is loaded."""
        maps = partial(Maps, self.subject, ordinary_only=self.ordinary_only, restated=self.restated)
        return Sandbox(maps, self.megabytes, talkative)
