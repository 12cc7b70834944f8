"""Branch and bound for projects with any capacities and modes, with integers of any size.

It places the activities in order of their start, each in some mode where it first fits. That
reaches every active schedule.
"""

from collections import Counter

from deciders.classes.usage import Usage
from deciders.exact.bounds import excess
from deciders.exact.conflicts import DEEPEST_TREE, earlier_twins
from deciders.search import Declined, Search
from problems.scheduling.network import Network


def branch_on_next_activity(network: Network, search: Search) -> None:
    """Settle the search."""
    if network.has_budgets:
        raise Declined("branch and bound rests on active schedules, which budgets do not allow")
    if len(network) > DEEPEST_TREE:
        raise Declined(f"branch and bound takes {DEEPEST_TREE:,} connected activities at most")
    _Tree(network, search).explore((0, -1))
    if not search.settled:
        search.exhausted()


class _Tree:
    def __init__(self, network: Network, search: Search):
        self.network, self.search = network, search
        self.usage, self.twin_before = Usage(network), earlier_twins(network)
        self.placed: dict[int, tuple[int, int, int]] = {}  # node: start, end, mode number
        totals = {name: r.total for name, r in network.resources.items() if r.total is not None}
        # Each activity is charged its least use at once, and the rest when its mode is chosen.
        self.spare = Counter(totals)
        self.surcharges: list[list[Counter[str]]] = []
        for modes in network.modes:
            uses = [Counter({n: k for n, k in mode.uses if n in totals}) for mode in modes]
            least = Counter({name: min(use[name] for use in uses) for name in totals})
            self.spare.subtract(least)
            self.surcharges.append([use - least for use in uses])

    def explore(self, last: tuple[int, int]) -> None:
        network, search = self.network, self.search
        search.deadline.tick(6 * len(network))
        if min(self.spare.values(), default=0) < 0:
            return
        if len(self.placed) == len(network):
            rows = [self.placed[node] for node in range(len(network))]
            numbers = [number for _, _, number in rows]
            modes = network.named(numbers) if network.is_multi_mode else None
            search.offer_starts(network, [start for start, _, _ in rows], modes)
            return
        for start, node, number in self.options(last):
            mode, surcharge = network.modes[node][number - 1], self.surcharges[node][number - 1]
            if start + mode.duration + network.tails[node] > search.ceiling:
                continue
            self.placed[node] = start, start + mode.duration, number
            self.usage.place(mode, start)
            self.spare.subtract(surcharge)
            self.explore((start, node))
            self.spare.update(surcharge)
            self.usage.lift(mode, start)
            del self.placed[node]
            if search.settled:
                return

    def options(self, last: tuple[int, int]) -> list[tuple[int, int, int]]:
        """Each (start, node, mode number) that may come next; none if the branch is hopeless."""
        network, placed, found = self.network, self.placed, []
        for node, predecessors in enumerate(network.predecessors):
            if node in placed or not all(other in placed for other in predecessors):
                continue
            ready = max((placed[other][1] for other in predecessors), default=0)
            has_turn = node not in self.twin_before or self.twin_before[node] in placed
            ends = []
            for number, mode in enumerate(network.modes[node], start=1):
                start = None if excess(mode, network) else self.usage.earliest(mode, ready)
                if start is None:
                    continue
                if (start, node) > last:
                    ends.append(start + mode.duration)
                    found += [(start, node, number)] if has_turn else []
                elif start + mode.duration > last[0]:
                    ends.append(last[0] + mode.duration)  # a later activity may yet displace it
            if not ends or min(ends) + network.tails[node] > self.search.ceiling:
                return []
        return sorted(found, key=lambda option: (option[0], -network.tails[option[1]]))
