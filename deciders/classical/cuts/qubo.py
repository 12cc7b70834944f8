"""QUBO and Ising: branch and bound for small forms and huge numbers, else maximum cuts."""

from collections.abc import Callable, Iterator

from deciders.classical.cuts.one_hot import OneHot
from deciders.deadline import Deadline
from deciders.incumbent import Incumbent, View
from deciders.methods import enumerates, searches
from problems import QUBO, Ising

Found = tuple[int, list[int]]  # an energy, and the bits that have it

_FIRST_TRY, _STEPS_FOR_GROUPS = 50_000, 5_000_000  # steps
_SIZES_FOR_GROUPS = range(12, 400)  # variables


@searches(QUBO, rests_on="cuts")
def search_bits(p: QUBO, best: Incumbent) -> None:
    """Bits of low energy."""
    best.offer([0] * p.variables)
    best.narrow(p.reach()[0])
    if p.variables in _SIZES_FOR_GROUPS:
        with best.deadline.attempt(_STEPS_FOR_GROUPS):
            groups = OneHot(*_couplings(p, best.deadline), best.deadline)
            if groups.fits and groups.search(best):
                return
    with best.deadline.attempt(_FIRST_TRY):
        _by_russian_dolls(p, best)
        return
    if not _as_a_cut(p, best):
        _by_russian_dolls(p, best)


@searches(Ising, rests_on="cuts")
def search_spins(p: Ising, best: Incumbent) -> None:
    """The same searches, with s = 2x - 1, or with a new vertex 0 whose spin is 1."""
    best.offer([1] * p.variables)
    best.narrow(p.reach()[0])
    terms = [(i, j, 2 * c if i == j else 4 * c) for i, j, c in p.terms]
    terms += [(v, v, -2 * c) for i, j, c in p.terms if i != j for v in (i, j)]
    all_down, all_up = (p.objective_value([spin] * p.variables) for spin in (-1, 1))
    in_bits = View(best, lambda bits: [2 * bit - 1 for bit in bits], offset=all_down)
    with best.deadline.attempt(_FIRST_TRY):
        _by_russian_dolls(QUBO(p.variables, terms), in_bits)
        return
    from deciders.classical.cuts.search import search_heavy_cuts
    from deciders.classical.cuts.weights import CutView

    def spins(side: set[int]) -> list[int]:
        return [1 if (v in side) == (0 in side) else -1 for v in p.variable_range]

    edges = {(0 if i == j else i, j): c for i, j, c in p.terms}
    if not search_heavy_cuts(CutView(best, edges, spins, factor=-2, offset=all_up)):
        _by_russian_dolls(QUBO(p.variables, terms), in_bits)


def _by_russian_dolls(p: QUBO, best: Incumbent | View) -> None:
    for _, bits in _Dolls(p, best.deadline).within(0, lambda: best.wanted):
        best.offer(bits)


def _as_a_cut(p: QUBO, best: Incumbent) -> bool:
    """A variable is 1 if it is cut off from a new vertex 0. Then 2xy is x + y - [x ≠ y]."""
    from deciders.classical.cuts.search import search_heavy_cuts
    from deciders.classical.cuts.weights import CutView

    own, meets = _couplings(p, best.deadline)
    edges = {(i, j): c for i, j, c in p.terms if i != j}
    edges |= {(0, v + 1): -2 * own[v] - sum(meets[v].values()) for v in range(p.variables)}

    def bits(side: set[int]) -> list[int]:
        return [int((v in side) != (0 in side)) for v in p.variable_range]

    return search_heavy_cuts(CutView(best, edges, bits, factor=-1, divisor=2))


@enumerates(QUBO, rests_on="cuts")
def low_settings(p: QUBO, deadline: Deadline) -> Iterator[list[int]]:
    """Every setting of the bits within the limit, once."""
    dolls = _Dolls(p, deadline)
    limit = p.reach()[1] if p.limit is None else p.limit
    return (bits for _, bits in dolls.within(0, lambda: limit))


class _Dolls:
    """Russian doll search (Verfaillie, Lemaître and Schiex, 1996), the weightiest variable first.

    `floor[i]` is the least energy of the variables from i on, with the earlier ones 0. The floors
    are found from the last to the first, and each bounds the searches that follow.
    """

    def __init__(self, p: QUBO, deadline: Deadline):
        self.count, self.deadline = p.variables, deadline
        own, meets = _couplings(p, deadline)
        weight = [abs(own[v]) + sum(map(abs, meets[v].values())) for v in range(self.count)]
        order = sorted(range(self.count), key=lambda v: -weight[v])
        self.place = {v: i for i, v in enumerate(order)}
        self.own = [own[v] for v in order]
        self.later = [
            [(self.place[u], c) for u, c in meets[v].items() if self.place[u] > i]
            for i, v in enumerate(order)
        ]
        self.floor = [0] * (self.count + 1)
        for first in range(self.count - 1, 0, -1):
            self._settle(first)

    def _settle(self, first: int) -> None:
        floor = self.floor
        floor[first] = floor[first + 1]
        for energy, _ in self.within(first, lambda: floor[first] - 1, first_is_set=True):
            floor[first] = energy

    def within(
        self, first: int, limit: Callable[[], int], first_is_set: bool = False
    ) -> Iterator[Found]:
        """The settings of the variables from `first` on within a limit that each find may lower."""
        # The local `field[j]` is what the ones so far add if j is set too. `drop` is the sum of the
        # negative fields, and so the most that they can lower the energy.
        pending, most = [(first, 0, 0, [0] * self.count, 0)], limit()
        while pending:
            i, energy, drop, field, ones = pending.pop()
            if i == self.count:
                self.deadline.tick(self.count)
                if energy <= most:
                    yield energy, [ones >> self.place[v] & 1 for v in range(self.count)]
                    most = limit()
            elif i == first or energy + drop + self.floor[i] <= most:
                self.deadline.tick(2 + len(self.later[i]) // 4 + self.count // 64)
                drop -= min(field[i], 0)
                unset = [] if i == first and first_is_set else [(i + 1, energy, drop, field, ones)]
                gain, field = self.own[i] + field[i], field.copy()
                for j, c in self.later[i]:
                    before = field[j]
                    field[j] = after = before + c
                    drop += (after if after < 0 else 0) - (before if before < 0 else 0)
                is_set = (i + 1, energy + gain, drop, field, ones | 1 << i)
                pending += [*unset, is_set] if gain < 0 else [is_set, *unset]


def _couplings(p: QUBO, deadline: Deadline) -> tuple[list[int], list[dict[int, int]]]:
    """For each variable, from 0: its own coefficient, and that of its product with each other."""
    deadline.tick(p.variables + len(p.terms))
    own = [0] * p.variables
    meets: list[dict[int, int]] = [{} for _ in own]
    for i, j, c in p.terms:
        if i == j:
            own[i - 1] = c
        else:
            meets[i - 1][j - 1] = meets[j - 1][i - 1] = c
    return own, meets
