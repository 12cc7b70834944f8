"""The step records of the oracle algorithms. Traces and pictures are drawn from these."""

from collections.abc import Mapping
from dataclasses import dataclass

from problems.scheduling.project import Project
from problems.terms.syntax import Term

Query = Term | Project


@dataclass(frozen=True)
class Probe:
    """With the optimum known to be from `low` to `high`, the oracle was asked about `limit`."""

    low: int
    high: int
    limit: int
    answer: bool

    def __str__(self) -> str:
        verdict = "yes" if self.answer else "no"
        return f"optimum in {self.low}..{self.high}; within {self.limit}? {verdict}"


@dataclass(frozen=True)
class Optimum:
    """The first question of a self-reduction: the optimum of the input, None if it has none."""

    query: Query
    answer: int | None

    def __str__(self) -> str:
        return "there is no schedule" if self.answer is None else f"the optimum is {self.answer}"


@dataclass(frozen=True)
class Choice:
    """One alternative of an xor, or one mode, was tried. It is `kept` if the optimum stayed."""

    option: str
    query: Query
    answer: int | None
    kept: bool

    def __str__(self) -> str:
        return f"choose {self.option}? {_outcome(self.answer, self.kept)}"


@dataclass(frozen=True)
class Trial:
    """`activity` was tried at `start`, beside the `frozen` ones, by a query with `dummies`."""

    activity: str
    start: int
    frozen: Mapping[str, int]
    dummies: tuple[str, ...]
    query: Query
    answer: int | None
    kept: bool

    def __str__(self) -> str:
        when = "at" if isinstance(self.query, Term) else "no earlier than"
        return f"{self.activity} {when} {self.start}? {_outcome(self.answer, self.kept)}"


@dataclass(frozen=True)
class Freeze:
    """`activity` starts at `start` for good."""

    activity: str
    start: int

    def __str__(self) -> str:
        return f"freeze {self.activity} at {self.start}"


Step = Probe | Optimum | Choice | Trial | Freeze


class InconsistentOracle(Exception):
    """The oracle's answers cannot all be true."""


def _outcome(answer: int | None, kept: bool) -> str:
    if kept:
        return f"yes, the optimum stays {answer}"
    return "no, no schedule is left" if answer is None else f"no, the query needs {answer}"
