"""Gap reasoning: decide into which gap of its resource an activity falls, not in which order.

Glossary
    bundle    activities on one resource with the same predecessors and successors, such as
              those that have none. Their order among themselves cannot matter.
    skeleton  all other nodes, and two instants for each bundle: where it opens and where it closes
    gap       the space between two neighbours of the skeleton on a bundle's resource
    load      the total duration of the bundle's activities in one gap

Once the skeleton is ordered on every resource, a load is just the length of an arc. Longest paths
then bound each load from above, the bundle's total bounds it from below, and what remains is to
pack the durations into the gaps. Where gaps on one path compete, their ranges are bisected.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from math import isqrt

from deciders.exact.packing import Packer
from deciders.search import Search
from problems.scheduling.network import Network

_LARGEST_SKELETON = 400
_MOST_OPEN_PAIRS = 24
_PROPAGATION_ROUNDS = 6

_Arc = tuple[int, int, int]  # from, to, and the least time between their starts
_Sequences = dict[str, list[int]]


@dataclass
class _Bundle:
    members: list[int]
    opening: int
    closing: int
    packer: Packer
    total: int


@dataclass
class _Paths:
    heads: dict[int, int]
    tails: dict[int, int]  # from the start of a node, so with its own duration
    length: int


class GapSearch:
    """The search for one network whose activities each hold at most one whole resource."""

    def __init__(self, network: Network, search: Search, smallest_bundle: int = 3):
        assert network.machines is not None
        self.network, self.search, self.machines = network, search, network.machines
        self.bundles: dict[str, _Bundle] = {}
        for machine, members in self._largest_twin_classes().items():
            if len(members) >= smallest_bundle:
                weights = [network.durations[node] for node in members]
                opening = len(network) + 2 * len(self.bundles)
                packer = Packer(weights, search.deadline)
                self.bundles[machine] = _Bundle(members, opening, opening + 1, packer, sum(weights))
        bundle_of = {node: each for each in self.bundles.values() for node in each.members}
        self.durations = {n: d for n, d in enumerate(network.durations) if n not in bundle_of}
        self.to_order = [(held, n) for n in self.durations if (held := self.machines[n])]
        for bundle in self.bundles.values():
            self.durations |= {bundle.opening: 0, bundle.closing: 0}
        self.arcs = {(b.opening, b.closing, b.total) for b in self.bundles.values()}
        for node, predecessors in enumerate(network.predecessors):
            after = bundle_of[node].opening if node in bundle_of else node
            for other in predecessors:
                before = bundle_of[other].closing if other in bundle_of else other
                self.arcs.add((before, after, self.durations[before]))

    def looks_promising(self) -> bool:
        """Whether there is a bundle, and few enough orders of the skeleton to try them all."""
        if not self.bundles or len(self.durations) > _LARGEST_SKELETON:
            return False
        on_machine: defaultdict[str, int] = defaultdict(int)
        skeleton_bit = {node: 1 << i for i, (_, node) in enumerate(self.to_order)}
        earlier: list[int] = []
        open_pairs = 0
        for node, predecessors in enumerate(self.network.predecessors):
            earlier.append(skeleton_bit.get(node, 0))
            for other in predecessors:
                earlier[node] |= earlier[other]
            if node in skeleton_bit and (machine := self.machines[node]):
                open_pairs += (on_machine[machine] & ~earlier[node]).bit_count()
                on_machine[machine] |= skeleton_bit[node]
        return open_pairs <= _MOST_OPEN_PAIRS

    def run(self) -> None:
        """Settle the search by deciding one limit after another.

        The optimum is mostly near the first lower bound, so the distance from there is bisected
        by its geometric mean. Every other question is whether the best schedule is optimal.
        """
        search, first = self.search, self.search.lower
        while not search.settled:
            limit = first + isqrt((search.lower - first) * (search.ceiling - first))
            self._decide(min(max(limit, search.enough), search.ceiling))
            if not search.settled:
                self._decide(search.ceiling)

    def _decide(self, limit: int) -> bool:
        for sequences in self._orders(limit):
            if starts := self._fill(sequences, limit):
                self.search.offer_starts(self.network, starts)
                return True
        self.search.prove(limit + 1)
        return False

    def _largest_twin_classes(self) -> dict[str, list[int]]:
        network = self.network
        twins: defaultdict[tuple[str, frozenset[int], frozenset[int]], list[int]]
        twins = defaultdict(list)
        for node, machine in enumerate(self.machines):
            if machine:
                before, after = network.predecessors[node], network.successors[node]
                twins[machine, frozenset(before), frozenset(after)].append(node)
        return {key[0]: twins[key] for key in sorted(twins, key=lambda key: len(twins[key]))}

    def _orders(self, limit: int) -> Iterator[_Sequences]:
        """The orders of the skeleton on all resources that no path already rules out."""
        sequences: _Sequences = {machine: [] for machine, _ in self.to_order}
        margins = dict.fromkeys(sequences, (0, 0))
        for machine, bundle in self.bundles.items():
            sequences[machine] = [bundle.opening, bundle.closing]
            # A bundle that waits for nothing may as well open first, and likewise close last.
            member = bundle.members[0]
            margins[machine] = not self.network.heads[member], not self.network.tails[member]

        def insert(count: int) -> Iterator[_Sequences]:
            paths = self._paths(self._sequence_arcs(sequences))
            if paths is None or paths.length > limit:
                return
            if count == len(self.to_order):
                yield sequences
                return
            machine, node = self.to_order[count]
            sequence, (front, back) = sequences[machine], margins[machine]
            # Positions before one of the node's own predecessors would only close a cycle.
            ancestors = self._ancestors(node)
            first = max(
                (i + 1 for i, other in enumerate(sequence) if other in ancestors), default=0
            )
            for position in range(len(sequence) - back, max(first, front) - 1, -1):
                sequence.insert(position, node)
                yield from insert(count + 1)
                del sequence[position]

        return insert(0)

    def _ancestors(self, node: int) -> set[int]:
        found, pending = set(), [node]
        while pending:
            for other in self.network.predecessors[pending.pop()]:
                if other not in found:
                    found.add(other)
                    pending.append(other)
        return found

    def _sequence_arcs(self, sequences: _Sequences) -> list[_Arc]:
        return [(a, b, self.durations[a]) for each in sequences.values() for a, b in pairwise(each)]

    def _fill(self, sequences: _Sequences, limit: int) -> list[int] | None:
        """Start times within `limit` that keep this order of the skeleton, if there are any."""
        gaps: list[tuple[int, int]] = []
        spans: list[tuple[_Bundle, slice]] = []
        for machine, bundle in self.bundles.items():
            sequence = sequences[machine]
            inside = sequence[sequence.index(bundle.opening) : sequence.index(bundle.closing) + 1]
            spans.append((bundle, slice(len(gaps), len(gaps) + len(inside) - 1)))
            gaps += pairwise(inside)
        order = self._sequence_arcs(sequences)

        def paths_and_slack(loads: list[int]) -> tuple[_Paths, list[int]]:
            arcs = [(a, b, self.durations[a] + n) for (a, b), n in zip(gaps, loads, strict=True)]
            paths = self._paths(order + arcs)
            assert paths is not None
            return paths, [limit - paths.heads[a] - lag - paths.tails[b] for a, b, lag in arcs]

        def narrow(low: list[int], high: list[int]) -> bool:
            for _ in range(_PROPAGATION_ROUNDS):
                before = low[:]
                for gap, slack in enumerate(paths_and_slack(low)[1]):
                    high[gap] = min(high[gap], low[gap] + slack)
                for bundle, span in spans:
                    tighten, total = bundle.packer.sums.tighten, bundle.total
                    high[span] = map(tighten, high[span])
                    spare = sum(high[span]) - total
                    least = map(max, low[span], [most - spare for most in high[span]])
                    low[span] = [total - tighten(total - load) for load in least]
                    unclaimed = total - sum(low[span])
                    high[span] = map(min, high[span], [load + unclaimed for load in low[span]])
                if any(map(int.__gt__, low, high)):
                    return False
                if low == before:
                    break
            return True

        boxes = [([0] * len(gaps), [limit] * len(gaps))]
        while boxes:
            low, high = boxes.pop()
            contents = self._pack(spans, high) if narrow(low, high) else None
            if contents is None:
                continue
            loads = [sum(content) for content in contents]
            paths, slack = paths_and_slack(loads)
            if paths.length <= limit:
                return self._starts(paths, gaps, spans, contents)
            late = [gap for gap in range(len(gaps)) if slack[gap] < 0 and loads[gap] > low[gap]]
            if late:
                gap = max(late, key=lambda gap: loads[gap] - low[gap])
                middle = (low[gap] + loads[gap] - 1) // 2
                boxes.append(([*low[:gap], middle + 1, *low[gap + 1 :]], high[:]))
                boxes.append((low, [*high[:gap], middle, *high[gap + 1 :]]))
        return None

    def _pack(
        self, spans: list[tuple[_Bundle, slice]], capacities: list[int]
    ) -> list[tuple[int, ...]] | None:
        contents = []
        for bundle, span in spans:
            packed = bundle.packer.pack(capacities[span])
            if packed is None:
                return None
            contents += packed
        return contents

    def _starts(
        self,
        paths: _Paths,
        gaps: list[tuple[int, int]],
        spans: list[tuple[_Bundle, slice]],
        contents: list[tuple[int, ...]],
    ) -> list[int]:
        starts = [paths.heads.get(node, 0) for node in range(len(self.network))]
        for bundle, span in spans:
            unplaced = defaultdict(list)
            for node in reversed(bundle.members):
                unplaced[self.network.durations[node]].append(node)
            for (before, _), content in zip(gaps[span], contents[span], strict=True):
                time = paths.heads[before] + self.durations[before]
                for duration in content:
                    starts[unplaced[duration].pop()] = time
                    time += duration
        return starts

    def _paths(self, added: list[_Arc]) -> _Paths | None:
        """The longest paths of the skeleton with these arcs added; None if they close a cycle."""
        self.search.deadline.tick(len(self.arcs) + len(added) + len(self.durations))
        leaving: dict[int, list[tuple[int, int]]] = {node: [] for node in self.durations}
        waiting = dict.fromkeys(self.durations, 0)
        for before, after, lag in (*self.arcs, *added):
            leaving[before].append((after, lag))
            waiting[after] += 1
        heads = dict.fromkeys(self.durations, 0)
        order = [node for node, count in waiting.items() if not count]
        for node in order:
            for after, lag in leaving[node]:
                heads[after] = max(heads[after], heads[node] + lag)
                waiting[after] -= 1
                if not waiting[after]:
                    order.append(after)
        if len(order) < len(heads):
            return None
        tails = dict(self.durations)
        for node in reversed(order):
            for after, lag in leaving[node]:
                tails[node] = max(tails[node], lag + tails[after])
        return _Paths(heads, tails, max(tails.values(), default=0))
