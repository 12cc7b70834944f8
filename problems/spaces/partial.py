"""Partial certificates, on which a search runs the verifier as it was written.

A certificate is a row of *slots*, each with a value: one slot for each vertex of a subset, or for
each place in an order. A *stand-in* looks like a certificate, but only some of its slots are
chosen. Reading another one raises `Undecided`, and the search goes on to choose that slot. A fault
that the verifier finds before then holds however the rest is chosen.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import Any, NoReturn

Slot = Hashable


class Undecided(BaseException):
    """The verifier has read a slot that is not chosen yet. `except Exception` lets this pass."""


class Choices:
    """The slots chosen so far, and the one that the verifier last asked for in vain."""

    __slots__ = ("asked", "known", "reads", "skipped")

    def __init__(self, known: dict[Any, Any]):
        self.known = known
        self.asked: Slot = None
        self.skipped: Slot = None  # asked for by a check that could safely be passed over
        self.reads = 0

    def read(self, slot: Slot) -> Any:
        """The value of a slot."""
        self.reads += 1
        return self.known[slot] if slot in self.known else self.ask(slot)

    def ask(self, slot: Slot) -> NoReturn:
        """End the verifier's run, since it cannot go on without this slot."""
        self.asked = slot
        raise Undecided(self)

    def pass_over(self) -> None:
        """Let the verifier's run go on after `Undecided`, with its next check."""
        self.asked, self.skipped = None, self.asked

    def between(self, low: int, high: int, slot: Slot) -> Any:
        """A number of which only this much is known until `slot`, and maybe more, is chosen."""
        return low if low == high else Interval(low, high, slot, self)


class Interval:
    """A sum or a count over a stand-in. A comparison has a result as soon as the ends agree.

    >>> total = Choices({}).between(3, 7, slot="x")
    >>> 2 * total > 5, total == 8
    (True, False)
    """

    __slots__ = ("choices", "high", "low", "slot")

    def __init__(self, low: int, high: int, slot: Slot, choices: Choices):
        self.low, self.high, self.slot, self.choices = low, high, slot, choices

    def _ends(self, other: object) -> tuple[int, int]:
        if type(other) is Interval:
            return other.low, other.high
        return (other, other) if isinstance(other, int) else self._undecided()

    def _undecided(self, *_: object) -> NoReturn:
        self.choices.ask(self.slot)

    def __add__(self, other: object) -> Any:
        low, high = self._ends(other)
        return self.choices.between(self.low + low, self.high + high, self.slot)

    def __mul__(self, other: object) -> Any:
        corners = [a * b for a in (self.low, self.high) for b in self._ends(other)]
        return self.choices.between(min(corners), max(corners), self.slot)

    def __neg__(self) -> Any:
        return self * -1

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: object) -> Any:
        return -self + other

    def __lt__(self, other: object) -> bool:
        low, high = self._ends(other)
        return self.high < low or (self.low < high and self._undecided())

    def __gt__(self, other: object) -> bool:
        low, high = self._ends(other)
        return self.low > high or (self.high > low and self._undecided())

    def __le__(self, other: object) -> bool:
        return not self > other

    def __ge__(self, other: object) -> bool:
        return not self < other

    def __eq__(self, other: object) -> bool:
        low, high = self._ends(other)
        return self.low <= high and low <= self.high and self._undecided()

    def __bool__(self) -> bool:
        return self != 0

    def __format__(self, _specification: str) -> str:
        # The words of a fault do not matter to the search, so they need no further choices.
        return f"{self.low} to {self.high}"

    __radd__, __rmul__ = __add__, __mul__
    __index__ = __hash__ = __repr__ = _undecided
    __class__ = int  # type: ignore[assignment]  # for `isinstance`


class StandIn:
    """What all stand-ins share: anything that they cannot do lazily, the whole certificate does."""

    whole: Callable[[], Any]

    def __getattr__(self, name: str) -> Any:
        return getattr(self.whole(), name)

    def __eq__(self, other: object) -> bool:
        return bool(self.whole() == other)

    def __hash__(self) -> int:
        return hash(self.whole())

    def __repr__(self) -> str:
        return repr(self.whole())


class PartialRow(StandIn, Sequence[Any]):
    """Stands in for a tuple whose entries are slots. A slice of it is as lazy as itself."""

    __class__ = tuple  # type: ignore[assignment]

    def __init__(self, choices: Choices, slots: Sequence[Slot]):
        self._choices, self._slots = choices, slots

    def whole(self) -> tuple[Any, ...]:
        return tuple(map(self._choices.read, self._slots))

    def __len__(self) -> int:
        return len(self._slots)

    def __iter__(self) -> Iterator[Any]:
        return map(self._choices.read, self._slots)

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return PartialRow(self._choices, self._slots[index])
        return self._choices.read(self._slots[index])
