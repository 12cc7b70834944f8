"""Random precedence networks without redundant arcs, in the manner of ProGen.

An arc is redundant if a longer path joins the same two activities. Sets of activities are bits.
"""

from collections.abc import Iterator
from random import Random

_ENDS = 3  # activities that have no predecessor, and as many that have no successor
_DEGREE = 3  # the most predecessors of an activity, and the most successors
_ROUNDS = 3
_MOST_ATTEMPTS = 600
_MOST_PAIRS = 300_000  # that all attempts together may look at


def random_network(count: int, arcs: int, random: Random) -> list[list[int]]:
    """The predecessors of a source, `count` activities and a sink, numbered from 0 in order.

    There are `arcs` arcs, or else the nearest number that many attempts reached.

    >>> sum(map(len, random_network(10, 18, Random(0))))
    18
    """
    ends = max(1, min(_ENDS, count // 2))
    attempts = max(_ROUNDS, min(_MOST_ATTEMPTS, _MOST_PAIRS // count**2))
    best = None
    for attempt in range(attempts):
        # Each round that fails allows an activity twice as many neighbours.
        graph = _Graph(count, ends, _DEGREE << attempt * _ROUNDS // attempts)
        graph.grow(arcs, random)
        if best is None or abs(graph.arcs - arcs) < abs(best.arcs - arcs):
            best = graph
        if best.arcs == arcs:
            break
    assert best is not None
    before = [[i + 1 for i in _members(bits)] or [0] for bits in best.predecessors]
    return [[], *before, [i + 1 for i in range(count) if not best.successors[i]]]


class _Graph:
    def __init__(self, count: int, ends: int, degree: int):
        self.count, self.ends, self.degree = count, ends, degree
        self.arcs = ends + count  # with those from the source and to the sink
        self.predecessors, self.successors = [0] * count, [0] * count
        # Each with the activity itself.
        self.ancestors = [1 << i for i in range(count)]
        self.descendants = self.ancestors.copy()

    def grow(self, arcs: int, random: Random) -> None:
        """Give each activity a predecessor, then each a successor, then add arcs up to `arcs`."""
        tails, heads = range(self.count - self.ends), range(self.ends, self.count)
        for j in heads:
            any(self.add(i, j) for i in _shuffled(tails[:j], random))
        for i in tails:
            if not self.successors[i]:
                any(self.add(i, j) for j in _shuffled(heads, random) if i < j)
        for pair in _shuffled(range(self.count**2), random):
            if self.arcs >= arcs:
                break
            i, j = divmod(pair, self.count)
            if i < j and i in tails and j in heads:
                self.add(i, j)

    def add(self, i: int, j: int) -> bool:
        """Add the arc from i to j, unless it is redundant, makes another so or exceeds a degree."""
        below, above = self.descendants[j], self.ancestors[i]
        if (
            max(self.successors[i].bit_count(), self.predecessors[j].bit_count()) >= self.degree
            or self.descendants[i] >> j & 1
            or any(self.successors[h] & below for h in _members(above))
        ):
            return False
        self.arcs += bool(self.successors[i])  # a first successor replaces the sink
        self.successors[i] |= 1 << j
        self.predecessors[j] |= 1 << i
        for h in _members(above):
            self.descendants[h] |= below
        for h in _members(below):
            self.ancestors[h] |= above
        return True


def _members(bits: int) -> Iterator[int]:
    while bits:
        yield (bits & -bits).bit_length() - 1
        bits &= bits - 1


def _shuffled(items: range, random: Random) -> Iterator[int]:
    """`items` in random order, at a cost only for those that are taken."""
    moved: dict[int, int] = {}
    for last in reversed(range(len(items))):
        place = random.randrange(last + 1)
        yield items[moved.get(place, place)]
        moved[place] = moved.get(last, last)
