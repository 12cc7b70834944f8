"""Branch and cut, which takes turns with the local search for shorter tours."""

from collections.abc import Sequence
from heapq import heappop, heappush
from itertools import count
from typing import NoReturn

from deciders.classical.tours.local_search import LocalSearch
from deciders.classical.tours.one_trees import OneTrees
from deciders.classical.tours.relaxation import CLOSED, FAILED, SPLIT, Leg, Relaxation
from deciders.classical.tours.table import Table
from deciders.incumbent import Goal
from deciders.settings import Declined
from problems import TSP, GraphProblem, legs

_MOST_CITIES = 3000  # of the table; the relaxation's memory grows with their square
_MOST_FOR_PLAIN_SEARCH = 100
_MOST_FOR_QUICK_SEARCH = 20  # cities, at which the plainer search ends even if it cannot prune
_ROUNDED_BRANCHES = 50  # before that search takes over
_MANY_CITIES = 800  # from which a proof is far off, and tours and quick bounds matter more
_FEW_CITIES = 20  # up to which machine code may not be worth loading
_TURN = 1_000_000  # steps
_FIRST_STEPS_PER_CITY = 1500
_MOST_ASCENTS = 6


class BranchAndCut:
    """The search of all tours of interest, for four cities or more."""

    def __init__(self, p: TSP, best: Goal):
        self._p, self._best, self._deadline = p, best, best.deadline
        self._start()
        while self._table.is_too_coarse_for(best.wanted):
            self._start()

    def _start(self) -> None:
        """Find a good tour, and the bound of the 1-trees."""
        best = self._best
        self._table = table = Table(self._p.distances, best.wanted, self._deadline)
        self._trees = trees = OneTrees(table)
        self._local = local = LocalSearch(trees, best.settings.seed)
        if table.cities > _FEW_CITIES:
            local.is_compiled(), trees.is_compiled()
        local.resume(self._deadline)
        self._offer(local.best)
        best.narrow(table.real(trees.bound(self._deadline)))
        for _ in range(min(1 + 2 * table.cities // _MANY_CITIES, _MOST_ASCENTS)):
            self._shorten(_FIRST_STEPS_PER_CITY * table.cities // 3)
            best.narrow(table.real(trees.raised_bound(local.best, local.shortest, self._deadline)))
        self._shorten(_FIRST_STEPS_PER_CITY * table.cities)

    def _shorten(self, steps: int) -> None:
        local, end = self._local, self._local.steps + steps
        while local.steps < end:
            before = local.shortest
            local.resume(self._deadline, min(end - local.steps, 500 * local.cities))
            if local.shortest < before:
                self._offer(local.best)

    def _offer(self, tour: Sequence[int]) -> None:
        for way in self._table.given_tours(tour):
            first = way.index(0)
            self._best.offer([city + 1 for city in way[first:] + way[:first]])

    def _offer_legs(self, taken: list[Leg]) -> None:
        ring = GraphProblem(self._table.cities, [(u + 1, v + 1) for u, v in taken])
        if len(tour := (ring.cycle_among(ring.edges) or [])[1:]) == ring.vertices:
            self._offer([city - 1 for city in tour])

    @property
    def is_rounded(self) -> bool:
        """Whether the search sees the distances only roughly."""
        return self._table.is_rounded

    def short_tour(self) -> list[int]:
        """The best of the local search, in cities from 0."""
        rows = self._p.distances
        ways = self._table.given_tours(self._local.best)
        return min(ways, key=lambda way: sum(rows[u][v] for u, v in legs(way)))

    def search(self, most_branches: int | None = None) -> bool:
        """Go through the branches, the one of the least bound first. False if there are more."""
        table, trees, arrival, branches = self._table, self._trees, count(0, -1), count()
        if table.cities > _MOST_CITIES:
            self._give_up()
        likely = [(i // trees.width, v) for i, v in enumerate(trees.near)]
        lp = Relaxation(table, [*legs(self._local.best), *likely])
        if table.cities > _FEW_CITIES:
            lp.is_compiled()
        pending: list[tuple[int, int, dict[int, int]]] = [(-table.cities * table.longest, 0, {})]
        # Rounding can make countless tours look alike, and each would need a branch of its own.
        may_hand_over = table.is_rounded and self._p.cities <= _MOST_FOR_QUICK_SEARCH
        while pending:
            if (branch_count := next(branches)) == most_branches:
                return False
            if may_hand_over and branch_count == _ROUNDED_BRANCHES:
                self._give_up()
            bound, _, fixed = heappop(pending)
            self._best.narrow(table.real(bound))
            if not self._is_open(lp, fixed):
                continue
            if lp.is_whole:
                self._offer_legs(lp.taken())
            if lp.split >= 0:
                for share in 0, 1:
                    branch = fixed | {lp.split: share}
                    heappush(pending, (max(bound, lp.bound), next(arrival), branch))
            elif sum(fixed.values()) < table.cities or not lp.is_whole:
                self._give_up()
        return True

    def _give_up(self) -> NoReturn:
        """Leave the proof to a plainer search. Where that has no hope, only look for tours."""
        while self._p.cities > _MOST_FOR_PLAIN_SEARCH:
            self._shorten(_TURN)
        raise Declined("the linear relaxation is too inexact for these distances")

    def _is_open(self, lp: Relaxation, fixed: dict[int, int]) -> bool:
        """Whether a branch may still hold a tour of interest, after all cuts that pay."""
        lp.enter(fixed)
        while True:
            before, lp.wanted = lp.steps, self._table.scaled(self._best.wanted)
            news = lp.resume(self._deadline, _TURN)
            if news == FAILED:
                self._give_up()
            if news == CLOSED:
                return False
            if news and not fixed:
                self._best.narrow(self._table.real(lp.bound))
            self._shorten((lp.steps - before) // (1 if lp.cities >= _MANY_CITIES else 4))
            if news == SPLIT:
                return True
