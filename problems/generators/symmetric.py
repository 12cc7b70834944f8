"""The instances of a shaped problem that have a symmetry, and edits that keep it."""

from collections.abc import Hashable, Iterable
from functools import cached_property, partial
from typing import Any, TypeVar

from problems.dice import Dice
from problems.generators.generator import Data, allowed
from problems.generators.layouts import Layout, Point, Row
from problems.generators.listed import Listed
from problems.generators.symmetry import Symmetry, of_copies, of_twins
from problems.shapes.declared import OneForEach, SomeOf
from problems.shapes.shaped import ShapedProblem

S = TypeVar("S", bound=ShapedProblem)

_TRIES = 5
_MOST_POINTS = 14


class Symmetric(Listed[S]):
    """A subclass supplies what is below `# The shape`, unless its shape has no symmetries."""

    # The shape

    point_part = ""  # whose items a symmetry permutes
    row_part = ""  # whose items are the rows, if a problem can declare something for them
    holds_numbers = ""  # a part whose items are numbers themselves
    is_full = False  # whether no row can be missing, as in a matrix

    def rows_of(self, p: S) -> Iterable[Row]:
        """The rows, without labels."""
        return ()

    def fields_of(self, p: S, points: list[Any], rows: list[Row]) -> Data:
        """The shape's fields, where each point is like one of these items of `p`."""
        raise NotImplementedError

    # What follows from it

    @property
    def _takes_any_shape(self) -> bool:
        """Whether all that the constructor allows is meant, and not only what the problem makes."""
        makes_all = self.problem.defines("generate") and self.problem.defines("tiny")
        return self._is_derived and (self._validates or not makes_all)

    @property
    def has_symmetries(self) -> bool:
        return bool(self.point_part) and self._takes_any_shape

    def symmetrized(self, dice: Dice, instance: S) -> S:
        if not self.has_symmetries:
            return instance
        layout = self._layout_of(instance)
        for _ in range(_TRIES if 2 <= len(layout.points) <= _MOST_POINTS else 0):
            kind = of_twins if dice.chance(0.25 if layout.rows else 0.7) else of_copies
            symmetry = kind(dice, len(layout.points))
            if made := self._built(instance, layout.given(dice, symmetry, self.is_full), symmetry):
                return made
        return instance

    def mutated_alike(self, dice: Dice, instance: S) -> S | None:
        if not self.has_symmetries:
            return None
        layout, key = self._layout_of(instance), self._key_of(instance)
        if key not in self._symmetries and len(layout.points) <= _MOST_POINTS:
            # With dice of its own, so that the same rolls make the same edit either way.
            self._symmetries[key] = layout.symmetry(Dice(len(self._symmetries)))
        if (symmetry := self._symmetries.get(key)) is None:
            return None
        mutants = (self._edited_alike(dice, instance, layout, symmetry) for _ in range(_TRIES))
        return next((each for each in mutants if each and each != instance), None)

    def _edited_alike(self, dice: Dice, p: S, layout: Layout, symmetry: Symmetry) -> S | None:
        """Any edit of the shape, repeated. A new point either gets copies or is shared by all."""
        changed = self._layout_of(edited := self.mutated(dice, p))
        if len(changed.points) < symmetry.points:
            orbit = symmetry.orbit_of(dice.randrange(symmetry.points))
            gone = [layout.points[point].origin for point in orbit]
            return allowed(partial(p.without, self.point_part, gone)) if dice.chance(0.5) else None
        if len(changed.points) == symmetry.points + 1 and dice.chance(0.6):
            symmetry = symmetry.with_an_orbit()
        while symmetry.points < len(changed.points):
            symmetry = symmetry.with_a_fixed_point()
        if symmetry.points > _MOST_POINTS:
            return None
        return self._built(edited, layout.changed_alike(changed, symmetry), symmetry)

    def forget(self) -> None:
        super().forget()
        self._symmetries.clear()

    @cached_property
    def _symmetries(self) -> dict[str, Symmetry | None]:
        """Those that were given or looked for, since looking takes as long as several edits."""
        return {}

    def _key_of(self, p: S) -> str:
        bound = p.objective.bound if p.objective else ""
        return repr([getattr(p, name) for name in p.declared if name != bound])

    def _layout_of(self, p: S) -> Layout:
        points = map(Point._make, self._labels(p, self.point_part).items())
        if not self.row_part:
            return Layout.of(points, self.rows_of(p))
        labels = self._labels(p, self.row_part)
        return Layout.of(points, (Row(*row[:3], labels[row.origin]) for row in self.rows_of(p)))

    def _labels(self, p: S, part: str) -> dict[Any, Hashable]:
        """All that is held for each item of a part."""
        items = p.items_of(part)
        columns = [getattr(p, part)] if part == self.holds_numbers else []
        for name, kind in p.declared.items():
            if isinstance(kind, OneForEach | SomeOf) and kind.part == part:
                held = getattr(p, name)
                columns.append([item in held for item in items] if type(kind) is SomeOf else held)
        if not columns:
            return dict.fromkeys(items, ())
        return dict(zip(items, zip(*columns, strict=True), strict=True))

    def _built(self, p: S, layout: Layout, symmetry: Symmetry) -> S | None:
        points, rows = [point.origin for point in layout.points], list(layout.rows.values())
        origins = {self.point_part: points}
        if self.row_part:
            origins[self.row_part] = [row.origin for row in rows]
        if made := allowed(lambda: p.rebuilt(origins, **self.fields_of(p, points, rows))):
            self._symmetries[self._key_of(made)] = symmetry
        return made
