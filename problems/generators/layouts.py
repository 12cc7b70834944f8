"""An instance as points and rows, in which form it can be given a symmetry, or edited within one.

The points are its vertices, variables or the like, and the rows its edges, clauses or distances.
"""

from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

from problems.dice import Dice
from problems.generators.isomorphism import TaggedPoints
from problems.generators.symmetry import Move, Symmetry

_MOVES_SOUGHT = 3


class Point(NamedTuple):
    """`origin` is the item of the instance, and `label` holds all its numbers and marks."""

    origin: Any
    label: Hashable


class Row(NamedTuple):
    """The same for a row. Its `value` is what the shape itself holds, such as a distance."""

    members: TaggedPoints
    origin: Any
    value: Any = None
    label: Hashable = ()


class Layout(NamedTuple):
    """The rows are kept by their members in order, so a row that is repeated counts once."""

    points: list[Point]
    rows: dict[TaggedPoints, Row]

    @classmethod
    def of(cls, points: Iterable[Point], rows: Iterable[Row]) -> "Layout":
        return cls(list(points), {tuple(sorted(row.members)): row for row in rows})

    def given(self, dice: Dice, symmetry: Symmetry, is_full: bool) -> "Layout":
        """With the symmetry and about as many rows, or with all of them if it `is_full`."""
        rows: dict[TaggedPoints, Row] = {}
        for key, row in dice.shuffled(list(self.rows.items())):
            if key not in rows:
                images = _images(row, symmetry)
                if is_full or len(rows) + len(images) / 2 <= len(self.rows):
                    rows |= images
        return Layout(_alike(self.points, symmetry, dice.shuffled(range(symmetry.points))), rows)

    def changed_alike(self, edited: "Layout", symmetry: Symmetry) -> "Layout":
        """What makes this the `edited` one, done wherever the symmetry leads.

        The symmetry may have further points, and those become copies of the last.
        """
        points = edited.points + edited.points[-1:] * (symmetry.points - len(edited.points))
        kept = [i for i, point in enumerate(self.points) if point.label == points[i].label]
        order = [i for i in range(symmetry.points) if i not in kept] + kept
        rows = dict(edited.rows)
        for key in self.rows.keys() - edited.rows.keys():
            for image in symmetry.images(key):
                rows.pop(image, None)
        for key, row in edited.rows.items():
            if key not in self.rows or self.rows[key][2:] != row[2:]:
                rows |= _images(row, symmetry)
        return Layout(_alike(points, symmetry, order), rows)

    def symmetry(self, dice: Dice) -> Symmetry | None:
        """Some of the symmetry that it has. The search takes no step back, and so may miss one."""
        kinds: dict[Hashable, int] = {}

        def number(label: Hashable) -> int:
            return kinds.setdefault(label, len(kinds))

        rows = {key: number(row[2:]) for key, row in self.rows.items()}
        colours = _refined(rows, [number(point.label) for point in self.points])
        if len(set(colours)) == len(colours):
            return None
        moves = (_automorphism(dice, rows, colours) for _ in range(dice.randint(1, _MOVES_SOUGHT)))
        return Symmetry(len(colours), found) if (found := list(filter(None, moves))) else None


def _images(row: Row, symmetry: Symmetry) -> dict[TaggedPoints, Row]:
    return {key: Row(image, *row[1:]) for key, image in symmetry.images(row.members).items()}


def _alike(points: list[Point], symmetry: Symmetry, order: list[int]) -> list[Point]:
    """In each orbit, all points become like the one that is first in the order."""
    models: dict[int, Point] = {}
    for first in order:
        if first not in models:
            models |= dict.fromkeys(symmetry.orbit_of(first), points[first])
    # A point that need not change stays itself, since a field may mention it.
    return [own if own.label == models[i].label else models[i] for i, own in enumerate(points)]


def _automorphism(dice: Dice, rows: dict[TaggedPoints, int], colours: list[int]) -> Move | None:
    """Send a point to another of its colour, see what follows, and so on until all have a place."""
    here = there = colours
    while tied := [point for point, colour in enumerate(here) if here.count(colour) > 1]:
        point = dice.choice(tied)
        places = [other for other, colour in enumerate(there) if colour == here[point]]
        place = dice.choice([other for other in places if other != point or here is not there])
        here, there = _singled_out(rows, here, point), _singled_out(rows, there, place)
        if sorted(here) != sorted(there):
            return None
    move = list(map(there.index, here))
    images = {tuple(sorted([(move[p], tag) for p, tag in row])): n for row, n in rows.items()}
    return move if images == rows else None


def _singled_out(rows: dict[TaggedPoints, int], colours: list[int], point: int) -> list[int]:
    return _refined(rows, [hash((colour, p == point)) for p, colour in enumerate(colours)])


def _refined(rows: dict[TaggedPoints, int], colours: list[int]) -> list[int]:
    """Points keep one colour only if their rows look alike."""
    while (count := len(set(colours))) < len(colours):
        marks = [0] * len(colours)
        for members, kind in rows.items():
            whole = hash((kind, *sorted([(colours[point], tag) for point, tag in members])))
            for point, tag in members:
                marks[point] += hash((whole, tag)) ** 2
        colours = list(map(hash, zip(colours, marks, strict=True)))
        if len(set(colours)) == count:
            break
    return colours
