"""What the search asks of a claim, and what a claim is given to test."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, ClassVar, Self

from problems import Problem
from reductions.checker.attempts import Attempts
from reductions.checker.findings import UNKNOWN, Answer, FaultKind, Level
from reductions.checker.running.maps import Maps
from reductions.reduction import Reduction

Evidence = Counter[str]  # how often each thing was done, under names that the claims choose


@dataclass
class Trial:
    """One instance and its image. The claims are tested on it in turn, and add what they learn."""

    maps: Maps
    instance: Problem
    image: Problem
    source: Answer = UNKNOWN
    target: Answer = UNKNOWN  # the answer of the image, once a claim has found it
    listing: int = 0  # the steps for listing certificates; mostly there are none
    is_open: bool = False  # the image was too hard, so the instance does not count as decided
    evidence: Evidence = field(default_factory=Counter)
    # How near the instance came to breaking a claim, by measures that the claims name. Higher is
    # nearer. The search climbs each measure, and the tally keeps the highest at each size.
    nearness: dict[str, Level] = field(default_factory=dict)


class Claim:
    """A claim as one reduction makes it. It holds plain data, since it leaves the sandbox."""

    name: ClassVar[str]  # in the JSON
    keyword: ClassVar[str]  # of `reduction`
    words: ClassVar[str]  # they follow "The image"
    faults: ClassVar[dict[str, FaultKind]]
    rank: ClassVar[int] = 2  # the lower are tested first
    needs_listing: ClassVar[bool] = False  # so that every small instance gets one
    value: Any = None  # what the reduction gives with the keyword

    @classmethod
    def made_by(cls, reduction: Reduction[Any, Any]) -> Self | None:
        """The claim, if the reduction makes it."""
        value = reduction.further_claims.get(cls.keyword)
        if value is None or value is False:
            return None
        claim = cls()
        claim.value = value
        return claim

    # In the sandbox. Both raise a `Fault` where the claim fails.

    def test_image(self, trial: Trial) -> None:
        """What needs no answer, and so is tested on every image, however large."""

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        """What is tested once the source is decided."""

    # In the report. `tried` counts the yes- and the no-instances that were decided.

    def doubt(self, evidence: Evidence) -> str:
        """Why the claim cannot pass, since it was never tested."""
        return ""

    def caveats(self, evidence: Evidence, tried: dict[str, int]) -> Iterator[str]:
        """Sentences on how far it was not tested."""
        return iter(())

    def figures(self, evidence: Evidence) -> Iterator[tuple[str, str]]:
        """Labels and texts for the verbose report."""
        return iter(())

    def to_json(self, evidence: Evidence) -> dict[str, dict[str, Any]]:
        """Entries for the JSON. Those of several claims under one key are merged."""
        return {}
