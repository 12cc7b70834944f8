"""0/1 knapsack: by an expanding core, and where that takes long, by meeting in the middle.

There, branch and bound over the best items meets a table of the undominated loads of the others.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from deciders.classical.packing.knapsack import subset_between
from deciders.classical.packing.knapsacks.bounds import best_first
from deciders.classical.packing.knapsacks.core import CoreSearch
from deciders.incumbent import Incumbent
from deciders.methods import decides, optimizes
from deciders.runtime.kernels.kernel import SPEED_UP
from deciders.settings import Settings
from problems import ValueKnapsack

Load = tuple[int, int, int]  # weight, value, and the items as bits

_MOST_LOADS = 1 << 18
_GLANCE, _FIRST_TRY = 2_000, 30_000_000  # steps of the core
_ENDLESS = 60  # bits of a number of steps that no search reaches


@decides(ValueKnapsack, rests_on="subset sums")
def find_load(p: ValueKnapsack, settings: Settings) -> list[int] | None:
    """The positions of items within the capacity that are worth the goal."""
    if p.weights == p.values:
        return subset_between(p.weights, p.goal, p.capacity, settings.deadline)
    with settings.deadline.attempt(min(_FIRST_TRY, _steps_for_the_core(p))):
        core = CoreSearch(p.weights, p.values, p.capacity, settings.deadline, p.goal - 1)
        if (load := next(core.better_loads(), None)) is not None or core.settled:
            return load
    return next(_by_halves(p, p.goal, settings), None)


@optimizes(ValueKnapsack, rests_on="subset sums")
def best_load(p: ValueKnapsack, best: Incumbent) -> None:
    """Settle the highest value, unless that is better left to subset sums."""
    core = CoreSearch(p.weights, p.values, p.capacity, best.deadline)
    try:
        with best.deadline.attempt(_steps_for_the_core(p)):
            for load in core.better_loads():
                best.offer(load)
                best.prove(core.bound)
    finally:
        best.prove(core.bound)
    if not best.settled and p.weights != p.values:
        for load in _by_halves(p, best.wanted, best.settings):
            best.offer(load)
        best.exhausted()


def _steps_for_the_core(p: ValueKnapsack) -> int:
    """About those of meeting in the middle. Among nearly equal rates the core drops no load."""
    half: int = 2 ** min(len(p.weights) // 2, _ENDLESS)
    return _GLANCE + (half // SPEED_UP if p.weights == p.values else half)


def _by_halves(p: ValueKnapsack, goal: int, settings: Settings) -> Iterator[list[int]]:
    """Ever better loads, from the goal on."""
    free = [i for i in p.positions if not p.weights[i]]
    useful = (i for i in p.positions if p.values[i] and 0 < p.weights[i] <= p.capacity)
    order = best_first(p.weights, p.values, useful)
    for taken in _LoadSearch(p, order, goal - p.value_of(free), settings).run():
        yield sorted(free + [item for i, item in enumerate(order) if taken >> i & 1])


class _LoadSearch:
    """Items come best first, by value for weight. The last ones are tabulated."""

    def __init__(self, p: ValueKnapsack, order: list[int], goal: int, settings: Settings):
        self.weights, self.values = [p.weights[i] for i in order], [p.values[i] for i in order]
        self.weight_before = [0, *accumulate(self.weights)]
        self.value_before = [0, *accumulate(self.values)]
        self.capacity, self.goal, self.deadline = p.capacity, goal, settings.deadline
        self.table: list[Load] = [(0, 0, 0)]
        self.untabulated = len(order)

    def run(self) -> Iterator[int]:
        while self.untabulated and len(self.table) < min(_MOST_LOADS, 1 << self.untabulated):
            self.tabulate_next()
        return self.branch()

    def tabulate_next(self) -> None:
        """Nemhauser and Ullmann's step: keep a load only if no lighter one is worth as much."""
        self.deadline.tick(len(self.table))
        self.untabulated -= 1
        item = self.untabulated
        weight, value = self.weights[item], self.values[item]
        heavier = [(w + weight, v + value, bits | 1 << item) for w, v, bits in self.table]
        merged, self.table = sorted(self.table + heavier), []
        for load in merged:
            if load[0] <= self.capacity and (not self.table or load[1] > self.table[-1][1]):
                self.table.append(load)

    def branch(self) -> Iterator[int]:
        table_weights = [weight for weight, _, _ in self.table]
        pending = [(0, self.capacity, 0, 0)]
        while pending:
            self.deadline.tick(2)
            item, room, worth, taken = pending.pop()
            _, value, rest = self.table[bisect_right(table_weights, room) - 1]
            if worth + value >= self.goal:
                self.goal = worth + value + 1
                yield taken | rest
            lacking = self.goal - worth
            if item < self.untabulated and self.fractional_value(item, room) >= lacking:
                pending.append((item + 1, room, worth, taken))
                if (left := room - self.weights[item]) >= 0:
                    pending.append((item + 1, left, worth + self.values[item], taken | 1 << item))

    def fractional_value(self, first: int, room: int) -> int:
        """Dantzig's bound: what the items from `first` on are worth if one may be cut."""
        room += self.weight_before[first]
        cut = bisect_right(self.weight_before, room) - 1
        value = self.value_before[cut] - self.value_before[first]
        if cut == len(self.weights):
            return value
        return value + (room - self.weight_before[cut]) * self.values[cut] // self.weights[cut]
