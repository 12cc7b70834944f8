"""The gadgets of one size, as a formula for the SAT solver. Each piece is a variable."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

from deciders.classical.solvers import SatSolver
from reductions.finding.kit import Build, Constraints, Task, renamed


class ConstraintSearch:
    """Every labelling that would be too good is broken by a piece, and each allowed row has one
    that is good enough, and that no piece breaks.
    """

    def __init__(self, kit: Constraints, task: Task, extra: int, solver: SatSolver):
        self._kit, self._solver = kit, solver
        items = range(1, task.outer + extra + 1)
        self._inner = items[task.outer :]
        self._counted = () if kit.prized is None else self._inner if task.shared else items
        pieces = list(kit.pieces(items))
        self._used = dict(zip(pieces, solver.fresh(len(pieces)), strict=True))
        # The best value is unknown too. The variable at place v says that it is at least v.
        self._reaches = solver.fresh(len(self._counted) + 2)
        solver.add([self._reaches[0]], [-self._reaches[-1]])
        solver.add(*([lower, -higher] for lower, higher in pairwise(self._reaches)))
        self._too_good: list[list[int]] = []  # a clause for each labelling
        for state, is_allowed in task.rows.items():
            self._forbid_the_better(state, may_be_best=is_allowed is not False)
            if is_allowed:
                self._require_a_best(state)
        for one, other in pairwise(self._inner):
            self._break_symmetry(one, other)

    def solve(self) -> Build | None:
        """A gadget, or None if there is none of this size."""
        if (true := self._solver.solve()) is None:
            return None
        # A model may hold many pieces that break nothing new. The widest of those go first.
        breakers = [true.intersection(clause) for clause in self._too_good if clause[0] not in true]
        build = {}
        for piece, used in reversed(self._used.items()):
            if used in true and {used} in breakers:
                build[piece] = 1
            elif used in true:
                for each in breakers:
                    each.discard(used)
        return dict(reversed(build.items()))

    def improvements(self, build: Build) -> Iterator[Build]:
        """Gadgets of this size with ever fewer pieces."""
        while build:
            self._solver.at_most(list(self._used.values()), len(build) - 1)
            if (fewer := self.solve()) is None:
                return
            yield (build := fewer)

    def _forbid_the_better(self, state: Sequence[int], may_be_best: bool) -> None:
        for label in self._kit.labellings(state, len(self._inner)):
            value = sum(label[item] == self._kit.prized for item in self._counted)
            harmless = self._reaches[value if may_be_best else value + 1]
            breaking = (used for p, used in self._used.items() if self._kit.breaks(p, label))
            self._too_good.append([harmless, *breaking])
            self._solver.add(self._too_good[-1])

    def _require_a_best(self, state: Sequence[int]) -> None:
        kit, solver, true = self._kit, self._solver, self._reaches[0]
        has = {item: {own: true} for item, own in enumerate(state, start=1)}
        for item in self._inner:
            has[item] = dict(enumerate(solver.fresh(kit.labels)))
            solver.add(has[item].values())
        for piece, used in self._used.items():
            items = [abs(x) for x in piece]
            for labels in product(*(has[item] for item in items)):
                if kit.breaks(piece, label := dict(zip(items, labels, strict=True))):
                    solver.add([-used, *(-has[item][label[item]] for item in items)])
        if kit.prized is not None:
            missed = [-has[item].get(kit.prized, -true) for item in self._counted]
            solver.at_most([*missed, *self._reaches[1:-1]], len(missed))

    def _break_symmetry(self, one: int, other: int) -> None:
        """Of the gadgets that differ in the order of their inner items, the last one is enough.

        So swapping two items must not make the row of the pieces' variables greater.
        """
        equal_so_far = self._reaches[0]
        for piece, used in self._used.items():
            swapped = self._used[renamed(piece, {one: other, other: one})]
            if used < swapped:
                [equal] = self._solver.fresh(1)
                self._solver.add(
                    [-equal_so_far, used, -swapped],
                    [-equal_so_far, used, equal],
                    [-equal_so_far, -swapped, equal],
                )
                equal_so_far = equal
