"""All small candidates, in families that fix how many items each gadget has.

A family of n choices, each to take some pieces or to leave them, has 2^n members. The families come
in the order of n. So gadgets that treat their ends alike come early, since one choice then takes
a piece together with its mirror images.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, pairwise, permutations, product
from typing import NamedTuple

from deciders.deadline import Deadline
from problems import FormulaProblem, GraphProblem, SetSystemProblem, ShapedProblem
from reductions.finding.kit import Piece, clauses_over, renamed
from reductions.inventing.candidates import Candidate, Plan, Sketch

_MOST_FRAME, _MOST_PORTS, _MOST_INNER = 4, 3, 6
_MOST_CHOICES = 18
_WIDEST = 3  # of a set or a clause in a gadget


def pieces_over(problem: type[ShapedProblem], items: range) -> Iterable[Piece]:
    """The edges, clauses or sets that these items can form; none for a problem of another shape."""
    if issubclass(problem, GraphProblem):
        return permutations(items, 2) if problem.directed else combinations(items, 2)
    if issubclass(problem, FormulaProblem):
        clauses = clauses_over(items, problem.exactly or int(min(problem.widest, _WIDEST)))
        return (clause for clause in clauses if problem.exactly in (None, len(clause)))
    if issubclass(problem, SetSystemProblem):
        return (some for size in range(1, _WIDEST + 1) for some in combinations(items, size))
    return ()


@dataclass(frozen=True)
class Form:
    """The gadgets with a `frame`, so many `ends` of so many `ports` each, and inner items.

    If it `turns`, moving each end to the next keeps the gadget as it is. The `still` inner items
    then stay in place, and each of the `rings` has an inner item for each end.
    """

    target: type[ShapedProblem]
    frame: int
    ends: int
    ports: int
    still: int
    rings: int
    turns: bool
    is_for_a_part: bool  # if not, it is for an item, and also holds the pieces within the frame

    @property
    def extra(self) -> int:
        return self.still + self.rings * self.ends

    @cached_property
    def choices(self) -> list[frozenset[Piece]]:
        """The sets of pieces that are taken or left together."""
        found: dict[frozenset[Piece], None] = {}
        for piece in pieces_over(self.target, range(1, self._inner.stop)):
            if not self.is_for_a_part or not self._is_an_items(piece):
                images = [piece]
                while self.turns and len(images) < self.ends:
                    images.append(self._moved(images[-1], self._turn))
                found[frozenset(images)] = None
        return list(found)

    def sketches(self, deadline: Deadline) -> Iterator[Sketch]:
        """The gadgets, the sparse ones first, and few that differ only in their numbering."""
        for count in range(len(self.choices) + 1):
            for taken in combinations(self.choices, count):
                deadline.tick()
                pieces = sorted(frozenset[Piece]().union(*taken))
                if self._is_of_use(pieces) and self._is_first(pieces):
                    yield Sketch(dict.fromkeys(pieces, 1), self.extra)

    @cached_property
    def _blocks(self) -> list[range]:
        starts = range(self.frame + 1, self._inner.start + 1, self.ports)
        return [range(*pair) for pair in pairwise(starts)]

    @cached_property
    def _inner(self) -> range:
        first = self.frame + self.ends * self.ports + 1
        return range(first, first + self.extra)

    @cached_property
    def _turn(self) -> dict[int, int]:
        moving = self._inner[self.still :]
        rings = [moving[i : i + self.ends] for i in range(0, len(moving), self.ends)]
        cycles: list[Sequence[int]] = [*zip(*self._blocks, strict=True), *rings]
        return {old: new for cycle in cycles for old, new in pairwise([*cycle, cycle[0]])}

    def _moved(self, piece: Piece, new: Mapping[int, int]) -> Piece:
        if issubclass(self.target, GraphProblem) and self.target.directed:
            return tuple(new.get(end, end) for end in piece)
        return renamed(piece, new)

    def _is_an_items(self, piece: Piece) -> bool:
        own = {abs(x) for x in piece if abs(x) > self.frame}
        return any(own.issubset(block) for block in self._blocks)

    def _is_of_use(self, pieces: Sequence[Piece]) -> bool:
        """A part's gadget uses every port, and joins each inner item to one."""
        if not self.is_for_a_part:
            return True
        scopes = [{abs(x) for x in piece if abs(x) > self.frame} for piece in pieces]
        reached = set(range(self.frame + 1, self._inner.start))
        if not reached <= set[int]().union(*scopes):
            return False
        for _ in self._inner:
            reached = reached.union(*(scope for scope in scopes if scope & reached))
        return reached.issuperset(self._inner)

    def _is_first(self, pieces: list[Piece]) -> bool:
        """Whether no swap of two like items gives an earlier gadget, nor does it turn by chance."""

        def moved(new: Mapping[int, int]) -> list[Piece]:
            return sorted(self._moved(piece, new) for piece in pieces)

        if self.is_for_a_part and not self.turns and moved(self._turn) == pieces:
            return False
        alike = [self._inner[: self.still]]
        if not self.is_for_a_part:
            alike += [range(1, self.frame + 1), self._blocks[0]]
        return all(pieces <= moved({a: b, b: a}) for each in alike for a, b in pairwise(each))


class Family(NamedTuple):
    """The candidates that have any gadget of one form for an item, and of another for a part."""

    plan: Plan
    item: Form
    part: Form

    @property
    def rank(self) -> int:
        """About the logarithm of its size. Few reductions need a gadget that does not turn."""
        choices = len(self.item.choices) + len(self.part.choices)
        return choices + self.plan.rank + (0 if self.part.turns else 1)

    @property
    def further(self) -> int:
        """The same as for each of its candidates."""
        return self.item.frame + self.item.ports - 1 + self.item.extra + self.part.extra

    def candidates(self, deadline: Deadline) -> Iterator[Candidate]:
        count = self.item.frame
        frame = ["f"] if count == 1 else [f"f{i}" for i in range(1, count + 1)]
        for item, part in product(self.item.sketches(deadline), self.part.sketches(deadline)):
            yield self.plan.candidate(frame, self.item.ports, item, [part])


def families(plans: Sequence[Plan], deadline: Deadline) -> list[Family]:
    """All that are listed, in their order. Their one gadget for a part must serve every width."""
    found, plans = [], [plan for plan in plans if len(plan.widths) == 1]
    for plan, frame, ports in product(plans, range(_MOST_FRAME + 1), range(1, _MOST_PORTS + 1)):
        if ports > 1 and plan.has_two_literals:
            continue
        literals = 2 if plan.has_two_literals else 1
        items = _forms(plan, frame, literals, ports, False, deadline)
        parts = _forms(plan, frame, plan.width, ports, True, deadline)
        found += [Family(plan, *forms) for forms in product(items, parts) if forms[1].choices]
    wanted = (family for family in found if family.rank <= _MOST_CHOICES)
    return sorted(wanted, key=lambda family: (family.rank, family.further))


def _forms(
    plan: Plan, frame: int, ends: int, ports: int, is_for_a_part: bool, deadline: Deadline
) -> Iterator[Form]:
    rings = range(_MOST_INNER // ends + 1) if ends > 1 else [0]
    kinds = [(count, True) for count in rings] + ([(0, False)] if is_for_a_part else [])
    for count, turns in kinds:
        for still in range(_MOST_INNER - count * ends + 1):
            deadline.tick()
            form = Form(plan.target, frame, ends, ports, still, count, turns, is_for_a_part)
            if len(form.choices) > _MOST_CHOICES:
                break
            yield form
