"""The order of the search: passes, each of which is a few batches of every kind.

A batch depends only on the seed and on the passes before its own, so the workers do not matter.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from problems.dice import Dice
from reductions.checker.findings import Near
from reductions.checker.stock import Stored

Kind = Literal[
    "given",
    "exhaustive",
    "growth",
    "structured",
    "random",
    "guided",
    "bred",
    "climbing",
    "pairs",
    "stubborn",
]


class Position(NamedTuple):
    """The next instance in the list of all small ones, and how far the list has been decided."""

    size: int = 0
    place: int = 0
    complete: int | None = None  # the size up to which every instance was decided
    has_gaps: bool = False
    order_matters: bool = False  # the precondition has taken an instance in only some of its orders
    is_fruitful: bool = True  # the last batch has listed many instances, and not only trivial ones


@dataclass
class Progress:
    """What one pass hands on to the next."""

    minds_bound: bool = True  # some claim does
    position: Position = field(default_factory=Position)
    structured: int = 0  # instances of that stream that are done
    promising: list[dict[str, Any]] = field(default_factory=list)  # instances as JSON
    climbed: dict[str, int] = field(default_factory=dict)  # steps, by slope
    lacking: dict[str, int] = field(default_factory=dict)  # decided instances, by answer
    stock: Stored = field(default_factory=dict)
    nearest: dict[tuple[str, int], Near] = field(default_factory=dict)  # as the tally has it


class Batch(NamedTuple):
    """So many `steps` of work on one kind of instance, with `effort` steps for each question."""

    kind: Kind
    steps: int
    effort: int
    seed: int  # of the whole check
    number: int  # of its pass, from 0
    place: int  # in that pass
    progress: Progress
    instances: tuple[dict[str, Any], ...] = ()  # as JSON, if they are given

    def dice(self) -> Dice:
        """Chance of its own."""
        return Dice(hash((self.seed, self.number, self.place)))


Plan = Callable[[int, int, Progress, int], list[Batch]]  # as `batches_of`

# In thousands of steps, and so roughly in milliseconds. No pass is a verdict without the first.
_LONG_LISTING: tuple[Kind, int] = "exhaustive", 3200
_PASSES: list[list[tuple[Kind, int]]] = [
    [("exhaustive", 110), ("growth", 0), ("random", 220), ("structured", 70), ("guided", 80)],
    [
        ("exhaustive", 400),
        ("pairs", 600),
        ("guided", 500),
        ("structured", 300),
        ("random", 300),
        ("growth", 0),
    ],
    [
        ("bred", 1500),
        _LONG_LISTING,
        ("guided", 800),
        ("climbing", 1200),
        ("structured", 500),
        ("random", 400),
    ],
    [
        ("climbing", 1500),
        ("guided", 700),
        ("bred", 1500),
        ("exhaustive", 500),
        ("random", 400),
        ("structured", 400),
        ("pairs", 400),
    ],
]
# For a claim that does not mind the bound, climbing replaces these after that pass and place.
_GIVING_WAY, _LAST_TO_BREED = ("bred", "pairs"), (2, 0)
_EFFORTS = [12_000, 30_000, 45_000, 100_000]
_EFFORT_IN_BREEDING = 30_000  # which lives on many trials
_STUBBORN_STEPS, _STUBBORN_EFFORT = 3_000_000, 400_000
_STEPS_FOR_THE_GIVEN = 3_000_000
_WORKERS_FOR_A_PASS = 4


def batches_of(number: int, seed: int, progress: Progress, workers: int) -> list[Batch]:
    """The batches of a pass. After the passes of a default check, more workers get more."""
    row = list(_PASSES[min(number, len(_PASSES) - 1)])
    if _LONG_LISTING in row and not progress.position.is_fruitful:
        row[row.index(_LONG_LISTING)] = "exhaustive", 800
        row += [("climbing", 1200), ("bred", 1200)]
    if not progress.minds_bound:  # such a claim is about optima, and its faults lie up a slope
        row = [
            (
                "climbing" if kind in _GIVING_WAY and (number, place) > _LAST_TO_BREED else kind,
                steps,
            )
            for place, (kind, steps) in enumerate(row)
        ]
    if number >= len(_PASSES):
        row += [("bred", 900), ("random", 900)] * max(0, workers - _WORKERS_FOR_A_PASS)
    effort = _EFFORTS[min(number, len(_EFFORTS) - 1)]
    efforts = {"bred": _EFFORT_IN_BREEDING, "climbing": _EFFORTS[-1]}
    return [
        Batch(kind, 1000 * steps, efforts.get(kind, effort), seed, number, place, progress)
        for place, (kind, steps) in enumerate(row)
    ]


def given_batch(instances: Sequence[dict[str, Any]]) -> Batch:
    """The greatest effort on a few instances: those chosen in advance, or those left undecided."""
    return Batch(
        "given", _STEPS_FOR_THE_GIVEN, _STUBBORN_EFFORT, 0, 0, -2, Progress(), (*instances,)
    )


def last_resort(seed: int, lacking: dict[str, int]) -> Batch:
    """Far more effort on a few small instances, for when the passes have decided too little."""
    return Batch(
        "stubborn", _STUBBORN_STEPS, _STUBBORN_EFFORT, seed, 0, -1, Progress(lacking=lacking)
    )
