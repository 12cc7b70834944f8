"""What one instance asks of the penalty, for people and for scripts."""

from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal

from problems.interpreter.headroom import with_headroom
from reductions.checker.findings import Row
from reductions.checker.reporting.report import WIDTH, in_two_columns
from reductions.checker.states import State, as_number, shortened

Status = Literal["exact", "rounded", "estimated", "impossible", "infeasible", "unknown"]
_LONGEST_FRACTION = 10**6  # of a denominator that is shown without its decimal


@dataclass(frozen=True, repr=False)
class Threshold:
    """Every penalty above `threshold`, and below `upper` if there is one, is right.

    The `status` is `exact`; `rounded`, if that holds once the map's floats are taken for the
    simple fractions next to them; `impossible`, if no penalty is right; `infeasible`, if the source
    has no solution; `estimated`, if single penalties could only be tried; or `unknown`. With the
    last two, `wrong_at` and `right_at` may give a penalty that is wrong and one that is right.
    """

    name: str
    instance: dict[str, Any]  # as JSON
    source: str  # in words, with its optimum
    status: Status = "unknown"
    threshold: Fraction | None = None
    upper: Fraction | None = None
    wrong_at: Fraction | None = None
    right_at: Fraction | None = None
    wrong: State | None = None  # a ground state at the threshold, or at `wrong_at`
    right: State | None = None  # the one with which it ties
    wrong_above: State | None = None  # a ground state from `upper` on
    default: Fraction | None = None  # the map's own penalty
    default_is_right: bool | None = None
    takes_fractions: bool = True
    reason: str = ""  # why there is no threshold
    notes: tuple[str, ...] = ()
    interrupted: bool = False

    @property
    def least_whole(self) -> int | None:
        """The least whole number above the threshold, if that is right."""
        if self.threshold is None:
            return None
        whole = int(self.threshold) + 1
        return whole if self.upper is None or whole < self.upper else None

    @property
    def needed(self) -> Fraction:
        """The threshold, or failing that the largest penalty that is known to be too small."""
        return self.threshold or self.wrong_at or Fraction(0)

    @property
    def how_the_default_fails(self) -> str:
        """In words, for a default that is wrong."""
        is_short = self.default is not None and self.default <= self.needed
        return "falls short" if is_short else "is wrong"

    @property
    def headline(self) -> str:
        """What follows the status in the first line."""
        if self.threshold is None:
            return self.reason
        if not self.threshold and self.upper is None:
            return "every penalty above 0 is right"
        below = "" if self.upper is None else f", and stay below {in_words(self.upper)}"
        return f"the penalty must exceed {in_words(self.threshold)}{below}"

    def rows(self) -> list[Row]:
        """The evidence."""
        states = {"wrong": self.wrong, "right": self.right, "wrong above": self.wrong_above}
        return [
            Row("source", self.source),
            *(Row(k, f"{shortened(str(s))}\n{s.mapped}") for k, s in states.items() if s),
            Row("meaning", self._meaning(), is_sentence=True),
            Row("default", self._about_the_default(), is_sentence=True),
            *(Row("note", note, is_sentence=True) for note in self.notes),
        ]

    @with_headroom
    def lines(self, width: int = WIDTH) -> list[str]:
        """The rows, set in two columns."""
        return in_two_columns([row for row in self.rows() if row.text], width)

    def __str__(self) -> str:
        return "\n".join([f"{self.status}: {self.name}: {self.headline}", *self.lines()])

    __repr__ = __str__

    @with_headroom
    def to_json(self) -> dict[str, Any]:
        """The output of `rsplay penalty --instance --json`."""
        data: dict[str, Any] = {"name": self.name, "status": self.status}
        data |= {"threshold": as_number(self.threshold), "fraction": _text(self.threshold)}
        data |= {"upper": as_number(self.upper), "upper_fraction": _text(self.upper)}
        data |= {"least_whole": self.least_whole, "instance": self.instance}
        data |= {"default": as_number(self.default), "default_is_right": self.default_is_right}
        tried = {"wrong_at": self.wrong_at, "right_at": self.right_at}
        data |= {key: as_number(value) for key, value in tried.items() if value is not None}
        states = {"wrong": self.wrong, "right": self.right, "wrong_above": self.wrong_above}
        data |= {key: state.to_json() for key, state in states.items() if state}
        return data | {"reason": self.reason, "notes": list(self.notes)}

    def _meaning(self) -> str:
        if self.threshold is None:
            return ""
        told = []
        if self.wrong and self.right:
            told.append(f"At {in_words(self.threshold)} the two states tie as ground states.")
        if self.upper is not None:
            told.append(f"From {in_words(self.upper)} on, there is always a wrong ground state.")
        elif self.wrong:
            told.append("At any larger penalty, every ground state is right.")
        if not self.takes_fractions:
            least = self.least_whole
            which = "none is in this range" if least is None else f"so take at least {least}"
            told.append(f"The map takes only whole penalties, {which}.")
        return " ".join(told)

    def _about_the_default(self) -> str:
        which = "The map's own penalty"
        which += "" if self.default is None else f", {in_words(self.default)},"
        if self.default_is_right is None:
            return "" if self.default is None else f"{which} was not judged."
        if self.default_is_right:
            return f"{which} is right on this instance."
        return f"{which} {self.how_the_default_fails} on this instance."


def in_words(number: Fraction) -> str:
    """A fraction, and its decimal as well if that is easier to read.

    >>> in_words(Fraction(3, 2)), in_words(Fraction(0.1))
    ('3/2', '0.1 (exactly 3602879701896397/36028797018963968)')
    """
    if number.denominator < _LONGEST_FRACTION:
        return str(number)
    return f"{in_short(number)} (exactly {number})"


def in_short(number: Fraction) -> str:
    """A fraction, or a decimal next to it if it is long."""
    if number.denominator < _LONGEST_FRACTION:
        return str(number)
    return format(float(number) if abs(number) < 2**53 else Decimal(round(number)), ".10g")


def _text(number: Fraction | None) -> str | None:
    return None if number is None else str(number)
