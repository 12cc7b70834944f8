"""QUBO whose bits fall into *one-hot* groups, in each of which a penalty asks for a single 1.

Bits that are all coupled by the same c make a group. With s ones in it, twice its couplings come to
c·(s - 1)² + c·s - c. So twice the energy is a constant, plus these squares, plus a *rest*. If the
rest has no negative couplings, what a partial setting has paid can only grow. No penalty is taken
for a constraint: a weak one may well be paid by the ground state.

The search sets one group after another, and merges settings that leave the same to the later ones.
"""

from collections import Counter
from collections.abc import Iterator
from itertools import accumulate, combinations
from operator import add
from typing import NamedTuple

from deciders.deadline import Deadline
from deciders.incumbent import Incumbent
from problems import legs

Couplings = list[dict[int, int]]
# The columns that have a 1, as bits, and what the ones so far add to the price of each later bit.
State = tuple[int, tuple[int, ...]]
# For each state: the least that it pays in the end, what it has paid, and its ones.
States = dict[State, tuple[int, int, int]]

_NARROW = (2, 16)  # states that the first sweeps keep, for a good setting to measure against
_WIDEST = 100_000


class _Group(NamedTuple):
    bits: list[int]
    coupling: int


class OneHot:
    """The bits, from 0, in *rows* and again in *columns*. A bit without a group has its own."""

    def __init__(self, own: list[int], meets: Couplings, deadline: Deadline):
        self._deadline, self._rest = deadline, [dict(each) for each in meets]
        first, second = self._take_groups(), self._take_groups()
        self._rows, self._columns = first, second
        if len(second) <= len(first) and self._concentration(second) > self._concentration(first):
            self._rows, self._columns = second, first
        self._own = [2 * each for each in own]
        for group in *first, *second:
            for v in group.bits:
                self._own[v] += group.coupling

    @property
    def fits(self) -> bool:
        """Whether most bits are in groups, and the rest can gain less than one penalty."""
        gain = -sum(min(each, 0) for each in self._own)
        return (
            3 * len(self._rows) <= len(self._own)
            and gain < max(row.coupling for row in self._rows)
            and all(c > 0 for each in self._rest for c in each.values())
        )

    def search(self, best: Incumbent) -> bool:
        """Offer the best setting of interest. False if there are too many states to be sure."""
        self._arrange()
        anchor = self._anchor()
        for width in _NARROW:
            self._sweep(best, anchor, width, most_ones=1)
        return self._sweep(best, anchor, _WIDEST, most_ones=len(self._own))

    def _take_groups(self) -> list[_Group]:
        """Groups that hold each bit once. Their couplings leave the rest."""
        rest, groups, left = self._rest, [], set(range(len(self._rest)))
        for v in range(len(rest)):
            if v in left:
                group = max(self._groups_with(v, left), key=lambda g: (len(g.bits), g.coupling))
                groups.append(group)
                left.difference_update(group.bits)
                for a, b in combinations(group.bits, 2):
                    del rest[a][b], rest[b][a]
        return groups

    def _groups_with(self, v: int, left: set[int]) -> Iterator[_Group]:
        yield _Group([v], 0)
        rest, tried = self._rest, set[int]()
        for first, c in rest[v].items():
            if c > 0 and first in left and first not in tried:
                self._deadline.tick(1 + len(rest[v]) // 8)
                bits = [v, first]
                for u, coupling in rest[v].items():
                    if coupling == c and u in left and all(rest[u].get(b) == c for b in bits):
                        bits.append(u)
                tried.update(bits)
                if len(bits) > 2:
                    yield _Group(bits, c)

    def _links(self, groups: list[_Group]) -> Counter[tuple[int, int]]:
        """How many couplings of the rest join two groups."""
        self._deadline.tick(sum(map(len, self._rest)) // 4)
        home = {v: i for i, group in enumerate(groups) for v in group.bits}
        return Counter((home[v], home[u]) for v in home for u in self._rest[v])

    def _concentration(self, groups: list[_Group]) -> int:
        """The more the rest lies between a few pairs of rows, the more states are merged."""
        return sum(count * count for count in self._links(groups).values())

    def _arrange(self) -> None:
        """Put each row next to one that it is joined to, and work out the effect of each bit."""
        links, order, left = self._links(self._rows), [0], list(range(1, len(self._rows)))
        while left:
            self._deadline.tick(len(left))
            order.append(max(left, key=lambda i: links[order[-1], i]))
            left.remove(order[-1])
        self._rows = [self._rows[i] for i in order]
        self._column_of = {v: (1 << i, c) for i, c in enumerate(self._columns) for v in c.bits}
        self._effect: dict[int, list[int]] = {}  # on the bits from its own row on
        later = [v for row in self._rows for v in row.bits]
        for row in self._rows:
            for v in row.bits:
                self._deadline.tick(len(later) // 4)
                column = self._column_of[v][1]
                shared = dict.fromkeys(column.bits, column.coupling)
                self._effect[v] = [2 * (self._rest[v].get(u, 0) + shared.get(u, 0)) for u in later]
            later = later[len(row.bits) :]

    def _anchor(self) -> _Group | None:
        """A column that may be taken to have a 1 in the first row, or none at all.

        That is so if moving all bits on by one row changes nothing, as for a round trip.
        """
        rows, rest = self._rows, self._rest
        places = [{self._column_of[v][0]: v for v in row.bits} for row in rows]
        if len({row.coupling for row in rows}) > 1 or len(rows) < 2:
            return None
        if any(len(row.bits) != len(self._columns) for row in rows):
            return None
        self._deadline.tick(sum(map(len, rest)) // 4)
        moved = {v: there.get(c) for here, there in legs(places) for c, v in here.items()}
        if len(moved) < len(rest):  # some row meets a column twice
            return None
        for v, image in moved.items():
            if image is None or self._own[image] != self._own[v]:
                return None
            if rest[image] != {moved[u]: c for u, c in rest[v].items()}:
                return None
        return max(self._columns, key=lambda column: sum(rest[column.bits[0]].values()))

    def _anchored(self, anchor: _Group, states: States, price: int) -> States:
        """Where the first row leaves the anchor empty, it pays now, and no later row affords it."""
        mask = self._column_of[anchor.bits[0]][0]
        barred = [price if v in anchor.bits else 0 for row in self._rows[1:] for v in row.bits]
        anchored = {}
        for (taken, field), (least, paid, ones) in states.items():
            if not taken & mask:
                field, paid = tuple(map(add, field, barred)), paid + anchor.coupling
            anchored[taken | mask, field] = least, paid, ones
        return anchored

    def _sweep(self, best: Incumbent, anchor: _Group | None, width: int, most_ones: int) -> bool:
        """Keep the cheapest states after each row. True if none of interest had to go."""
        rows, columns, count = self._rows, self._columns, len(self._own)
        least_penalty = min(group.coupling for group in (*rows, *columns))
        budget = 2 * best.wanted + sum(group.coupling for group in (*rows, *columns))
        gains = [sum(min(self._own[v], 0) for v in row.bits) for row in rows]
        to_gain = [*accumulate(gains[::-1])][::-1]
        states: States = {(0, (0,) * count): (0, 0, 0)}
        is_whole = True
        for i, row in enumerate(rows):
            reached: States = {}
            for before, (_, paid, ones) in states.items():
                room = budget - paid - to_gain[i]
                for state, price, new in self._settings(row, before, room, most_ones):
                    # Rows and columns that are left over cannot pair off, and each pays a penalty.
                    unpaired = abs(len(rows) - i - 1 - len(columns) + state[0].bit_count())
                    least = paid + price + least_penalty * unpaired + to_gain[i] - gains[i]
                    if least <= budget and least < reached.get(state, (budget + 1,))[0]:
                        reached[state] = least, paid + price, ones | new
            if anchor and not i:
                reached = self._anchored(anchor, reached, budget - to_gain[0] + anchor.coupling + 1)
            if len(reached) > width:
                self._deadline.tick(len(reached))
                reached = dict(sorted(reached.items(), key=lambda each: each[1])[:width])
                is_whole = False
            states = reached

        def total(state: State) -> int:
            empty = (each.coupling for i, each in enumerate(columns) if not state[0] >> i & 1)
            return states[state][1] + sum(empty)

        if states:
            self._deadline.tick(len(states) * len(columns) // 4 + count)
            ones = states[min(states, key=total)][2]
            best.offer([ones >> v & 1 for v in range(count)])
        return is_whole

    def _settings(
        self, row: _Group, state: State, room: int, most_ones: int
    ) -> Iterator[tuple[State, int, int]]:
        """The ways to set a row that may fit the room: the next state, the price, and the ones."""
        size, penalty = len(row.bits), row.coupling
        # `rising` leaves out what lowers the price, for which the room has allowed.
        pending = [(0, *state, 0, 0, 0)]
        while pending:
            first, taken, field, price, rising, ones = pending.pop()
            count = ones.bit_count()
            self._deadline.tick(3 + len(field) // 16)
            yield (taken, field[size:]), price + penalty * (count - 1) ** 2, ones
            if count == most_ones or (spare := room - rising - penalty * count**2) < 0:
                continue
            for i in range(first, size):
                mask, column = self._column_of[v := row.bits[i]]
                extra = field[i] - (column.coupling if taken & mask else 0)
                if (rise := extra + max(self._own[v], 0)) <= spare:
                    after = tuple(map(add, field, self._effect[v]))
                    marked = taken | mask if column.coupling else taken
                    paid = price + extra + self._own[v]
                    pending.append((i + 1, marked, after, paid, rising + rise, ones | 1 << v))
