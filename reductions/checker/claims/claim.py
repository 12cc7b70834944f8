"""What the search asks of a claim, and what a claim is given to test."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Self

from problems import Problem
from reductions.checkable import Checkable
from reductions.checker.attempts import Attempts
from reductions.checker.findings import UNKNOWN, Answer, FaultKind, Level, Near
from reductions.checker.running.maps import Maps
from reductions.reduction import Reduction

Evidence = Counter[str]  # how often each thing was done, under names that the claims choose
PARTLY = "tested in part"  # evidence that an instance may have a fault which its trial did not show


@dataclass
class Trial:
    """One instance and its result. The claims are tested on it in turn, and add what they learn."""

    maps: Maps
    instance: Problem
    result: Any  # what the function has returned: an image, a certificate or an answer
    source: Answer = UNKNOWN  # a claim that needs more than this, and fails, sets it back
    target: Answer = UNKNOWN  # the answer of the image, once a claim has found it
    listing: int = 0  # the steps for listing certificates; mostly there are none
    is_open: bool = False  # the image was too hard, so the instance does not count as decided
    evidence: Evidence = field(default_factory=Counter)
    # How near the instance came to breaking a claim, by measures that the claims name. Higher is
    # nearer. The search climbs each measure, and the tally keeps the highest at each size.
    nearness: dict[str, Level] = field(default_factory=dict)

    @property
    def image(self) -> Problem:
        """The result of a many-one reduction."""
        image: Problem = self.result
        return image


Runner = Callable[[Problem], Trial]


class Highlight(NamedTuple):
    """A row of the report, and the same as entries of the JSON."""

    label: str
    text: str
    entries: dict[str, Any]
    is_for_a_pass: bool = False  # otherwise it is there whatever the verdict


Slope = Callable[[Trial, Attempts], dict[str, Level]]


class Claim:
    """A claim as one function makes it. It holds plain data, since it leaves the sandbox."""

    name: ClassVar[str]  # in the JSON
    about: ClassVar[type[Checkable[Any]]] = Reduction  # what can make it
    keyword: ClassVar[str] = ""  # of `reduction`
    words: ClassVar[str]  # they follow "The image", or "The algorithm" and the like
    faults: ClassVar[dict[str, FaultKind]]
    rank: ClassVar[int] = 2  # the lower are tested first
    needs_listing: ClassVar[bool] = False  # so that every small instance gets one
    needs_growth: ClassVar[bool] = False  # it does not pass unless that was measured
    minds_bound: ClassVar[bool] = True  # so that both sides of the optimum are worth a trial
    value: Any = None  # what the reduction gives with the keyword

    @classmethod
    def made_by(cls, reduction: Any, /) -> Self | None:
        """The claim, if the reduction makes it."""
        value = reduction.further_claims.get(cls.keyword)
        if value is None or value is False:
            return None
        claim = cls()
        claim.value = value
        return claim

    # In the sandbox. Each raises a `Fault` where the claim fails.

    def runner(self, maps: Maps, attempts: Attempts) -> Runner:
        """What runs the function on an instance, and so opens a trial. The first claim says."""
        return lambda instance: Trial(maps, instance, maps.image(instance))

    def test_image(self, trial: Trial) -> None:
        """What needs no answer, and so is tested on every image, however large."""

    def test_answers(self, trial: Trial, attempts: Attempts) -> None:
        """What is tested once the source is decided."""

    def slopes(self) -> dict[str, Slope]:
        """What measures nearness only while the search climbs, since it is too dear otherwise."""
        return {}

    # In the report. `tried` counts the yes- and the no-instances that were decided.

    def in_words(self) -> str:
        """The `words`, unless they depend on what is claimed."""
        return self.words

    def expects_small_images(self) -> bool:
        """Whether it is no cause for suspicion if the images hardly grow with the source."""
        return False

    def highlights(
        self, evidence: Evidence, nearest_by: Callable[[str], Near | None]
    ) -> Iterator[Highlight]:
        """What it makes of the instances that came nearest to breaking it."""
        return iter(())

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
