"""The state of a search, to which every method reports as it goes."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from math import inf
from typing import Any, Protocol

from deciders.deadline import Deadline
from deciders.settings import Progress, Settings

# In place of an end that is not known. It compares exactly with integers of any size.
INFINITE: Any = inf


class _Settled(Exception):
    pass


class Incumbent:
    """The best `certificate` so far, its `value`, and a `bound` that no certificate beats.

    Values worse than `cap` are of no interest, and the first one as good as `enough` ends the
    search. So a decision has both at its limit, and a search for the optimum has `enough` at its
    first bound. The `sign` is 1 if less is better, and -1 if more is. Only certificates that
    agree with the `fixed` slots count.

    A method may be cut short at any time; what it has offered and proved until then stands.

    >>> best = Incumbent(Settings(), cap=9, measure=len)
    >>> best.offer("abc")
    >>> best.prove(2)
    >>> best.wanted, best.settled
    (2, False)
    """

    def __init__(
        self,
        settings: Settings,
        cap: int,
        enough: int | None = None,
        *,
        bound: int = 0,
        sign: int = 1,
        measure: Callable[[Any], int] | None = None,
        fixed: Mapping[Any, Any] | None = None,
    ):
        self.settings, self.deadline = settings, settings.deadline
        self.cap, self.enough = cap, bound if enough is None else enough
        self.sign, self.measure, self.fixed = sign, measure, fixed or {}
        self.is_decision = enough == cap
        self.certificate: Any = None
        self.value: int | None = None
        self.bound = bound
        self.progress: Progress | None = None  # hears each new bound and value
        self._leaves_when_settled = False

    def beats(self, one: int, other: int) -> bool:
        """Whether the value `one` is better than `other`."""
        return one < other if self.sign > 0 else one > other

    @property
    def found(self) -> bool:
        """Whether the certificate is of interest."""
        return self.value is not None and not self.beats(self.cap, self.value)

    @property
    def wanted(self) -> int:
        """The worst value that would still be news."""
        if self.value is None or self.beats(self.cap, self.value):
            return self.cap
        return self.value - self.sign

    @property
    def settled(self) -> bool:
        """Whether the question is answered."""
        if self.value is not None and not self.beats(self.enough, self.value):
            return True
        return self.beats(self.wanted, self.bound) or self.bound == self.sign * INFINITE

    @property
    def is_contradicted(self) -> bool:
        """Whether the certificate beats the bound, so that a method has claimed too much."""
        return self.value is not None and self.beats(self.value, self.bound)

    def offer(self, certificate: Any, value: int | None = None) -> None:
        """Keep a certificate if it is the best yet. It is measured unless its value is given."""
        if value is None:
            assert self.measure
            value = self.measure(certificate)
        if self.value is None or self.beats(value, self.value):
            self.certificate, self.value = certificate, value
            self._report()

    def prove(self, bound: int) -> None:
        """Record that no certificate is better than `bound`."""
        if self.beats(self.bound, bound):
            self.bound = bound
            self._report()

    def narrow(self, bound: int) -> None:
        """Record that no certificate is better than `bound`, among those that would be news."""
        self.prove(self.wanted + self.sign if self.beats(self.wanted, bound) else bound)

    def exhausted(self) -> None:
        """Record that a complete search has found no more news."""
        self.prove(self.wanted + self.sign)

    def answer(self, certificate: Any | None) -> None:
        """Settle a decision with a certificate that meets its limit, or with None for a no."""
        if certificate is None:
            self.bound = self.cap + self.sign
        else:
            self.certificate, self.value = certificate, self.cap

    def retract(self, bound: int) -> None:
        """Go back to an earlier bound, since the claims that tightened it proved false."""
        if self.beats(bound, self.bound):
            self.bound = bound
            self._report()

    @contextmanager
    def until_settled(self) -> Iterator[None]:
        """Leave the block as soon as a certificate or a bound answers the question."""
        self._leaves_when_settled = True
        try:
            yield
        except _Settled:
            pass
        finally:
            self._leaves_when_settled = False

    def _report(self) -> None:
        if self.progress:
            self.progress(self.bound, self.value)
        if self._leaves_when_settled and self.settled:
            raise _Settled


class Goal(Protocol):
    """What a complete search needs of an incumbent, or of whatever stands between the two."""

    settings: Settings
    deadline: Deadline

    @property
    def wanted(self) -> int: ...

    def offer(self, certificate: Any, /) -> None: ...

    def narrow(self, bound: int) -> None: ...


class View:
    """An incumbent as a method sees it that has restated the instance. It keeps no result itself.

    `certificate` turns what the method finds into a certificate of the instance. What is worth v
    to the method is worth v · factor / divisor + offset there. The bounds of a method that
    searches only a part of the instance say nothing about the whole.
    """

    def __init__(
        self,
        best: Incumbent,
        certificate: Callable[[Any], Any],
        factor: int = 1,
        offset: int = 0,
        divisor: int = 1,
        is_whole: bool = True,
    ):
        self.best, self.settings, self.deadline = best, best.settings, best.deadline
        self.certificate, self.is_whole = certificate, is_whole
        self.factor, self.offset, self.divisor = factor, offset, divisor
        self._sign = best.sign if factor > 0 else -best.sign

    @property
    def wanted(self) -> int:
        """The worst value that would still be news, in the method's terms."""
        best = self.best
        if abs(wanted := best.wanted) == INFINITE:
            return self._sign * best.sign * wanted
        return self._sign * (best.sign * (wanted - self.offset) * self.divisor // abs(self.factor))

    def offer(self, found: Any) -> None:
        """As `Incumbent.offer`."""
        self.best.offer(self.certificate(found))

    def narrow(self, bound: int) -> None:
        """As `Incumbent.narrow`."""
        if self.is_whole:
            rounded_up = -(-self._sign * bound * abs(self.factor) // self.divisor)
            self.best.narrow(self.best.sign * rounded_up + self.offset)
