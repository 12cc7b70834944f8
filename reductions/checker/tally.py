"""The account of what a check has tried."""

from collections import Counter
from dataclasses import dataclass, field
from typing import NamedTuple

from reductions.checker.tasks import Tried

_FEW_IMAGES = 6
_ENOUGH_TO_TELL = 20  # instances of each answer


class Slope(NamedTuple):
    """Up to `reach`, the image grew like the number of `axis` to the power `degree`."""

    axis: str
    reach: int
    degree: float


@dataclass
class Tally:
    """Each instance counts once, however often it was drawn."""

    results: Counter[str] = field(default_factory=Counter)  # yes, no, and the reasons for skipping
    source_methods: Counter[str] = field(default_factory=Counter)
    image_methods: Counter[str] = field(default_factory=Counter)
    certificates: Counter[str] = field(default_factory=Counter)
    exhaustive: int | None = None  # the size up to which every instance was decided
    most_items: int = 0
    most_bits: int = 0
    slopes: list[Slope] = field(default_factory=list)
    _sources: set[bytes] = field(default_factory=set, repr=False)
    _images: set[bytes] = field(default_factory=set, repr=False)
    _longest: tuple[int, int] = (0, 0)

    def add(self, tried: Tried) -> None:
        """Count one trial."""
        if tried.source in self._sources:
            return
        self._sources.add(tried.source)
        outcome = tried.outcome
        self.results[outcome.result] += 1
        if outcome.result in ("yes", "no"):
            self._images.add(tried.image)
            self.source_methods[outcome.methods[0]] += 1
            self.image_methods[outcome.methods[1]] += 1
            self.certificates.update(
                forward=outcome.forward, back=outcome.back, images_in_full=outcome.all_back
            )
            self.most_items = max(self.most_items, tried.items)
            self.most_bits = max(self.most_bits, tried.bits)
            source, image = map(max, self._longest, tried.characters)
            self._longest = source, image

    @property
    def tried(self) -> dict[str, int]:
        """How many yes- and no-instances kept their answer."""
        return {answer: self.results[answer] for answer in ("yes", "no")}

    @property
    def skipped(self) -> dict[str, int]:
        """How many instances were not judged, by reason."""
        return {why: count for why, count in self.results.items() if why not in ("yes", "no")}

    @property
    def images_are_constant(self) -> bool:
        """Whether the map seems to solve the source and answer with a stock instance.

        An honest map may have a fixed image for a corner case, but its other images vary, and
        grow with the source.
        """
        if min(self.tried.values()) < _ENOUGH_TO_TELL:
            return False
        source, image = self._longest
        return len(self._images) <= _FEW_IMAGES or 5 * image < source
