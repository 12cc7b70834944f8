"""Step 3, across a batch: which images are worth an attempt, and the optima found last.

An image that cannot be decided costs the whole effort. So a thrifty batch passes over images as
large as those that have defeated it.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial

from problems import Problem
from problems.objectives import required_objective
from reductions.checker.deciding import Decider, Optimum
from reductions.checker.findings import UNKNOWN, Answer, text_of


class _Record:
    """How the attempts have ended, by size."""

    def __init__(self) -> None:
        self._decided: Counter[int] = Counter()
        self._undecided: Counter[int] = Counter()

    def add(self, size: int, answer: Answer) -> None:
        (self._undecided if answer is UNKNOWN else self._decided)[size] += 1

    def is_hopeful(self, size: int) -> bool:
        failures = sum(n for each, n in self._undecided.items() if each <= size)
        return failures < 2 + sum(n for each, n in self._decided.items() if each >= size)


class Attempts:
    """The `decider` with a memory. `length` is that of the image in hand, as text."""

    def __init__(self, decider: Decider, is_thrifty: bool):
        self.decider, self.is_thrifty, self.length = decider, is_thrifty, 0
        self._images, self._sources = _Record(), _Record()
        self._optima: dict[str, tuple[str, Optimum]] = {}

    def answer_of_image(self, image: Problem, source: Answer, insist: bool = False) -> Answer:
        """The answer, by another method than the one that decided the source."""
        if not insist and not self.may_succeed(self.length):
            return UNKNOWN
        self._images.add(_class_of(self.length), answer := self.decider.image(image, source))
        return answer

    def answer_of_source(self, instance: Problem, items: int) -> Answer:
        """For a claim that has another way to go on, where so many `items` are too many."""
        if self.is_thrifty and not self._sources.is_hopeful(items):
            return UNKNOWN
        self._sources.add(items, answer := self.decider.source(instance))
        return answer

    def optimum_of_image(self, image: Problem, source: Answer = UNKNOWN) -> Optimum:
        """The optimum, which is remembered while only the bound changes."""
        if not self.may_succeed(self.length):
            return Optimum(None, UNKNOWN, UNKNOWN)
        optimum = self._optimum("image", image, partial(self.decider.image, source=source))
        self._images.add(_class_of(self.length), optimum.better)
        return optimum

    def optimum_of_source(self, instance: Problem) -> Optimum:
        """The same for a source, which always gets its attempt."""
        return self._optimum("source", instance, self.decider.source)

    def _optimum(self, whose: str, instance: Problem, decide: Callable[..., Answer]) -> Optimum:
        text = text_of(instance, but=required_objective(instance).bound)
        if whose not in self._optima or self._optima[whose][0] != text:
            self._optima[whose] = text, self.decider.optimum(instance, decide, whose == "image")
        return self._optima[whose][1]

    def may_succeed(self, length: int) -> bool:
        """Whether an image that is so long as text would get an attempt."""
        return not self.is_thrifty or self._images.is_hopeful(_class_of(length))


def _class_of(length: int) -> int:
    return (length**3).bit_length()
