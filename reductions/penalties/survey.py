"""What a search has found out about the penalty at each size, for people and for scripts."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from problems.interpreter.headroom import with_headroom
from problems.wording import counted
from reductions.checker.findings import Row
from reductions.checker.reporting.report import WIDTH, Report, in_two_columns
from reductions.penalties.threshold import Threshold, in_short, in_words

_SIZES_NAMED = 8


class Size(NamedTuple):
    """Of the instances `tried` with so many `items`, the one that needs `most`.

    The default may vary with the instance, and so do worst on another one, the `tightest`.
    """

    items: int
    tried: int
    most: Threshold
    tightest: Threshold

    @property
    def has_right_default(self) -> bool:
        """Whether the map's default was right on all that were tried."""
        return bool(self.most.default_is_right and self.tightest.default_is_right)

    @property
    def failure(self) -> Threshold | None:
        """An instance on which the map's default is wrong."""
        found = self.most, self.tightest
        return next((each for each in found if each.default_is_right is False), None)


@dataclass(frozen=True, repr=False)
class Survey:
    """The largest thresholds that a search has found. Other instances may need more."""

    name: str
    unit: str  # of the size, such as vertices
    sizes: tuple[Size, ...]
    impossible: Threshold | None = None  # an instance on which no right penalty was found
    narrowest: Threshold | None = None  # the one with the least upper end
    max_bits: int | None = None  # the most in a number of the instances, if they have numbers
    undecided: int = 0
    refuted: Report | None = None  # a fault that no penalty mends, such as an exception
    interrupted: bool = False

    @property
    def most(self) -> Threshold | None:
        """The instance that needs most, and of those the smallest."""
        return self.impossible or max(
            (s.most for s in self.sizes), key=lambda t: t.needed, default=None
        )

    @property
    def failures(self) -> list[Size]:
        """The sizes at which the map's default was seen to be wrong."""
        return [size for size in self.sizes if size.failure]

    @property
    def status(self) -> Literal["searched", "impossible", "refuted", "unknown"]:
        """`searched`, unless the map has a fault, no penalty suffices, or nothing is known."""
        if self.refuted is not None and not self.refuted.degenerate:
            return "refuted"
        if self.impossible:
            return "impossible" if self.impossible.status == "impossible" else "unknown"
        return "searched" if self.sizes else "unknown"

    @property
    def headline(self) -> str:
        """What follows the status in the first line."""
        if self.status == "refuted":
            return "the search ended at a fault of the map"
        if (most := self.most) is None:
            return "no instance could be measured"
        if self.impossible:
            return f"on one instance, {most.reason}"
        return f"on the instance that needs most, {most.headline}"

    def table(self) -> list[list[str]]:
        """A heading, and a row for each size."""
        rows = [[self.unit, "tried", "threshold", "its default", "the default is"]]
        for size in self.sizes:
            most, failure = size.most, size.failure
            judged = "wrong" if failure is most else "wrong on another instance"
            if failure is None:
                judged = "right" if size.has_right_default else "not judged"
            needed = (
                f">= {float(most.needed):.6g}" if most.threshold is None else in_short(most.needed)
            )
            needed = "none works" if most.status == "impossible" else needed
            default = "-" if most.default is None else in_short(most.default)
            rows.append([str(size.items), f"{size.tried:,}", needed, default, judged])
        return rows

    def rows(self) -> list[Row]:
        """The instance that needs most, and what the search has and has not shown."""
        rows = [row for row in self.most.rows() if row.label != "default"] if self.most else []
        if self.failures and (first := self.failures[0].failure):
            rows.append(Row("default", self._about_the_failures(first), is_sentence=True))
            rows.append(Row("", first.source.partition("\n")[0]))
        elif self.status == "searched" and all(size.has_right_default for size in self.sizes):
            told = "The map's own penalty was right on every instance that was measured."
            rows.append(Row("default", told, is_sentence=True))
        if self.narrowest and self.narrowest.upper is not None:
            told = f"On this instance the penalty must stay below {in_words(self.narrowest.upper)}:"
            rows.append(Row("too large", told, is_sentence=True))
            rows.append(Row("", self.narrowest.source.partition("\n")[0]))
        return [*rows, Row("no proof", self.caveat, is_sentence=True)]

    @property
    def caveat(self) -> str:
        """Why this is no proof."""
        told = "This is a search and no proof: other instances, and larger ones, may need more."
        if self.max_bits is not None:
            told += f" Only those with numbers up to {2**self.max_bits - 1:,} were tried."
        if self.undecided:
            told += f" It gave up on {counted(self.undecided, 'instance')}."
        return told

    @with_headroom
    def lines(self, width: int = WIDTH) -> list[str]:
        """The rows, set in two columns, and the report of a fault."""
        lines = in_two_columns([row for row in self.rows() if row.text], width)
        return [*lines, str(self.refuted)] if self.refuted is not None else lines

    def __str__(self) -> str:
        table = self.table() if self.sizes else []
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        set_right = ("  ".join(map(str.rjust, row, widths)) for row in table)
        return "\n".join(
            [f"{self.status}: {self.name}: {self.headline}", *set_right, *self.lines()]
        )

    __repr__ = __str__

    @with_headroom
    def to_json(self) -> dict[str, Any]:
        """The output of `rsplay penalty --json`. It adds to that of the instance `most`."""
        data: dict[str, Any] = {"threshold": None, "instance": None}
        data |= self.most.to_json() if self.most else {}
        data |= {"name": self.name, "status": self.status, "unit": self.unit, "caveat": self.caveat}
        data["sizes"] = [
            {"size": size.items, "tried": size.tried}
            | size.most.to_json()
            | {"default_fails_on": size.failure and size.failure.to_json()}
            for size in self.sizes
        ]
        data["default_fails_at"] = [size.items for size in self.failures]
        data["narrowest"] = self.narrowest and self.narrowest.to_json()
        data["refuted"] = self.refuted.to_json() if self.refuted is not None else None
        return data | {"max_bits": self.max_bits, "undecided": self.undecided}

    def _about_the_failures(self, first: Threshold) -> str:
        named = [str(size.items) for size in self.failures]
        sizes = ", ".join(named) if len(named) <= _SIZES_NAMED else f"{named[0]} to {named[-1]}"
        default = "" if first.default is None else f"it is {in_words(first.default)}, but "
        return (
            f"The map's own penalty {first.how_the_default_fails} on instances with {sizes} "
            f"{self.unit}. On this one {default}{first.headline}:"
        )
