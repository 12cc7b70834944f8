"""The kinds of part of a source for which there can be a gadget."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import product
from typing import Any, NamedTuple

from problems import FormulaProblem, GraphProblem, SetSystemProblem, ShapedProblem
from problems.shapes.every import triangles
from reductions.constructions.complements import missing_edges

Scope = tuple[int, ...]


class Part(NamedTuple):
    """`items` and `plural` are what a bound calls the counts of the items and of the parts."""

    name: str
    plural: str
    shape: type[ShapedProblem]
    items: str
    width: int | None  # None if the problem says how wide a part may be
    most: str  # a bound on their number, in the sizes of the source
    scopes: Callable[[Any], Iterable[Scope]]

    def widths(self, source: Any) -> Sequence[int]:
        if self.width is not None:
            return [self.width]
        return [source.exactly] if source.exactly else range(int(source.widest) + 1)

    def patterns(self, source: Any) -> Iterator[Scope]:
        """Every pattern that a part of an instance can have, the widest and plainest first."""
        for width in reversed(self.widths(source)):
            may_repeat = self.name == "clause" and not source.exactly
            signs = (1, -1) if self.name == "clause" else (1,)
            for items in _numberings(width) if may_repeat else [tuple(range(1, width + 1))]:
                yield from product(*([sign * v for sign in signs] for v in items))


def pattern_of(scope: Scope) -> tuple[Scope, list[int]]:
    """The pattern of a scope, and its different items.

    >>> pattern_of((7, -3, -7))
    ((1, -2, -1), [7, 3])
    """
    items = list(dict.fromkeys(map(abs, scope)))
    return tuple((items.index(abs(x)) + 1) * (1 if x > 0 else -1) for x in scope), items


def _numberings(width: int) -> list[Scope]:
    """The ways to fill so many places with items, each of which is the next or an earlier one."""
    if not width:
        return [()]
    shorter = _numberings(width - 1)
    return [(*each, v) for each in shorter for v in range(max(each, default=0) + 1, 0, -1)]


def _overlaps(p: SetSystemProblem) -> Iterable[Scope]:
    return ((i + 1, j + 1) for i, j in p.meeting_pairs())


PARTS = {
    part.name: part
    for part in (
        Part(
            "clause", "clauses", FormulaProblem, "variables", None, "clauses", lambda p: p.clauses
        ),
        Part("edge", "edges", GraphProblem, "vertices", 2, "edges", lambda p: p.edges),
        Part("non-edge", "non_edges", GraphProblem, "vertices", 2, "vertices**2", missing_edges),
        Part("triangle", "triangles", GraphProblem, "vertices", 3, "vertices*edges", triangles),
        Part("overlap", "overlaps", SetSystemProblem, "sets", 2, "sets**2", _overlaps),
    )
}
