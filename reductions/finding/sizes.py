"""The search through the sizes, which is the same for every problem.

Each size gets a turn of counted steps, from the smallest up, until one has a gadget. The sizes
below it that are still open then get longer turns, until they are ruled out or have one too.
"""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import count, takewhile
from math import inf
from typing import Protocol

from deciders.classical.solvers import SatSolver
from deciders.deadline import Deadline
from reductions.finding.constraints import ConstraintSearch
from reductions.finding.kit import Build, Constraints, Kit, Task, Weights

_FIRST_TURN = 1_000_000  # steps
_STEPS_TO_IMPROVE = 1_000_000
# Labellings times pieces. Beyond that, stating the search would take longer than anyone waits.
_LARGEST_FORMULA, _LARGEST_PROGRAM = 10_000_000, 400_000


class _OneSize(Protocol):
    def solve(self) -> Build | None: ...
    def improvements(self, build: Build) -> Iterator[Build]: ...


class SizeSearch:
    """What is known stays here, however the search is ended.

    `build` is the smallest gadget so far, and has `extra` inner items. If it `is_best`, none of
    its size is better.
    """

    def __init__(self, kit: Kit, task: Task, deadline: Deadline):
        self._kit, self._task, self._deadline = kit, task, deadline
        self.ruled_out: set[int] = set()
        self.build: Build | None = None
        self.extra, self.is_best = 0, False

    def run(self, progress: Callable[[int], None], most: float = inf, turns: float = inf) -> None:
        """Search among gadgets with at `most` so many inner items, for so many `turns` each."""
        searches: dict[int, _OneSize] = {}
        with ExitStack() as solvers:
            for turn in takewhile(lambda turn: turn < turns, count()):
                sizes = takewhile(lambda extra: extra <= most and self._is_wanted(extra), count())
                if not (open_sizes := [extra for extra in sizes if extra not in self.ruled_out]):
                    return
                for extra in takewhile(self._is_wanted, open_sizes):
                    progress(extra)
                    if extra not in searches:
                        searches[extra] = self._search_of(extra, solvers)
                    self._take_turn(searches[extra], extra, _FIRST_TURN * 3**turn)

    def _take_turn(self, search: _OneSize, extra: int, steps: int) -> None:
        build = None
        with self._deadline.attempt(steps):
            if (build := search.solve()) is None:
                self.ruled_out.add(extra)
        if build is not None:
            self.build, self.extra, self.is_best = build, extra, False
            with self._deadline.attempt(_STEPS_TO_IMPROVE):
                for better in search.improvements(build):
                    self.build = better
                self.is_best = True

    def _is_wanted(self, extra: int) -> bool:
        if self.build is not None:
            return extra < self.extra
        pieces = sum(1 for _ in self._kit.pieces(range(1, self._task.outer + extra + 1)))
        largest = _LARGEST_PROGRAM if isinstance(self._kit, Weights) else _LARGEST_FORMULA
        return bool(len(self._task.rows) * self._kit.labels**extra * pieces <= largest)

    def _search_of(self, extra: int, solvers: ExitStack) -> _OneSize:
        if isinstance(self._kit, Constraints):
            solver = solvers.enter_context(SatSolver(self._deadline))
            return ConstraintSearch(self._kit, self._task, extra, solver)
        from reductions.finding.weights import WeightSearch

        assert isinstance(self._kit, Weights)
        return WeightSearch(self._kit, self._task, extra, self._deadline)
