"""Colouring: greedily or by a tabu search where that is enough, and otherwise by a SAT solver."""

from collections import Counter
from heapq import heapify, heappop, heappush
from itertools import count
from random import Random

from deciders.classical.graphs.degrees import Neighbours, Shrinking
from deciders.deadline import Deadline
from deciders.incumbent import Incumbent
from deciders.methods import decides, optimizes
from deciders.settings import Settings
from problems import Coloring

_CLIQUE_SEEDS = 100
_LEAST_FOR_TABU = 30  # vertices; the SAT solver is quicker on fewer
_TABU_STEPS = 1_500_000
_FEW_CLAUSES, _STEPS_PER_CLAUSE = 10_000, 60  # for a first try of the SAT solver


@decides(Coloring, rests_on="sat")
def find_coloring(p: Coloring, settings: Settings) -> list[int] | None:
    """The colour of each vertex."""
    if not p.k:
        return None if p.vertices else []
    colours = colours_within(p.neighbours(), p.k, settings)
    return None if colours is None else [colours.get(v, 1) for v in p.vertex_range]


@optimizes(Coloring, rests_on="sat")
def bound_colours(p: Coloring, best: Incumbent) -> None:
    """A greedy colouring and a clique. Decisions close the gap between them."""
    colours, least = first_bounds(p.neighbours(), best.deadline)
    best.offer([colours.get(v, 1) for v in p.vertex_range])
    best.prove(least)


def first_bounds(around: Neighbours, deadline: Deadline) -> tuple[dict[int, int], int]:
    """Colours for the vertices, and a number of colours that they need."""
    clique = _large_clique(around, deadline)
    return _first_fit(around, _most_constrained_first(around, clique, deadline), {}), len(clique)


def colours_within(around: Neighbours, k: int, settings: Settings) -> dict[int, int] | None:
    """Colours from 1 to k for the vertices, where k is 1 or more."""
    deadline = settings.deadline
    core, easy = Shrinking(around, deadline), []
    # A vertex with fewer neighbours than colours can wait, since a colour will be left for it.
    while core.around and len(core.around[vertex := core.least()]) < k:
        easy.append(vertex)
        core.delete(vertex)
    clique = _large_clique(core.around, deadline)
    if len(clique) > k:
        return None
    order = _most_constrained_first(core.around, clique, deadline)
    colours: dict[int, int] | None = _first_fit(around, order, {})
    if colours and max(colours.values()) > k:
        colours = _recoloured(core.around, order, colours, k, settings)
    return None if colours is None else _first_fit(around, easy[::-1], colours)


def _recoloured(
    around: Neighbours, order: list[int], start: dict[int, int], k: int, settings: Settings
) -> dict[int, int] | None:
    deadline = settings.deadline
    if len(order) >= _LEAST_FOR_TABU:
        # Gadgets mislead the tabu search, and are easy for a solver that learns.
        if (clauses := k * sum(map(len, around.values())) // 2) <= _FEW_CLAUSES:
            with deadline.attempt(_STEPS_PER_CLAUSE * clauses):
                return _by_sat(around, order, k, deadline)
        with deadline.attempt(min(_TABU_STEPS, 50 * len(order) ** 2)):
            return _by_tabu_search(around, start, k, settings)
    return _by_sat(around, order, k, deadline)


def _by_tabu_search(
    around: Neighbours, start: dict[int, int], k: int, settings: Settings
) -> dict[int, int]:
    """Recolour so that the fewest edges clash, after Hertz and de Werra. It may not end."""
    dice, colour = Random(settings.seed), {v: (c - 1) % k for v, c in start.items()}
    seen, barred = {v: [0] * k for v in around}, {v: [0] * k for v in around}
    for v, others in around.items():
        settings.deadline.tick(len(others) // 4)
        for u in others:
            seen[u][colour[v]] += 1
    clashing, step = {v for v in around if seen[v][colour[v]]}, 0
    while clashing:
        settings.deadline.tick(10 + len(clashing) * k // 4)
        step += 1
        moves = [
            (seen[v][c] - seen[v][colour[v]], v, c)
            for v in clashing
            for c, until in enumerate(barred[v])
            if until < step and c != colour[v]
        ]
        if moves:
            least = min(moves)[0]
            _, v, new = dice.choice([move for move in moves if move[0] == least])
            old, colour[v] = colour[v], new
            barred[v][old] = step + dice.randrange(10) + len(clashing) * 3 // 5
            for u in around[v]:
                seen[u][old] -= 1
                seen[u][new] += 1
            clashing = {u for u in (*clashing, *around[v]) if seen[u][colour[u]]}
    return {v: c + 1 for v, c in colour.items()}


def _first_fit(around: Neighbours, order: list[int], given: dict[int, int]) -> dict[int, int]:
    colours = dict(given)
    for vertex in order:
        taken = {colours.get(other) for other in around[vertex]}
        colours[vertex] = next(colour for colour in count(1) if colour not in taken)
    return colours


def _large_clique(around: Neighbours, deadline: Deadline) -> list[int]:
    best: list[int] = []
    for seed in sorted(around, key=lambda v: -len(around[v]))[:_CLIQUE_SEEDS]:
        clique, joinable = [seed], around[seed]
        while joinable and len(clique) + len(joinable) > len(best):
            deadline.tick(len(joinable))
            clique.append(max((len(around[v] & joinable), v) for v in joinable)[1])
            joinable = joinable & around[clique[-1]]
        best = max(best, clique, key=len)
    return best


def _most_constrained_first(around: Neighbours, start: list[int], deadline: Deadline) -> list[int]:
    """`start`, and then always a vertex with the most neighbours so far."""
    order: dict[int, None] = {}
    behind = Counter(dict.fromkeys(start, len(around)))
    queue = [(-behind[v], -len(others), v) for v, others in around.items()]
    heapify(queue)
    while queue:
        deadline.tick()
        if (vertex := heappop(queue)[2]) not in order:
            order[vertex] = None
            for other in around[vertex]:
                behind[other] += 1
                heappush(queue, (-behind[other], -len(around[other]), other))
    return list(order)


def _by_sat(
    around: Neighbours, order: list[int], k: int, deadline: Deadline
) -> dict[int, int] | None:
    """Colours must first appear in ascending order, which spares the solver their k! renamings."""
    from deciders.classical.solvers import SatSolver

    with SatSolver(deadline) as solver:
        has = {v: solver.fresh(min(i, k)) for i, v in enumerate(order, start=1)}
        seen = range(0)
        for vertex, colours in has.items():
            solver.add(colours)
            solver.at_most_one(colours)
            for other in around[vertex]:
                if other < vertex:
                    solver.add(*((-a, -b) for a, b in zip(colours, has[other], strict=False)))
            solver.add(*((-c, lower) for c, lower in zip(colours[1:], seen, strict=False)))
            seen, earlier = solver.fresh(len(colours)), seen
            solver.add(*([-seen[i], c, *earlier[i : i + 1]] for i, c in enumerate(colours)))
        true = solver.solve()
    if true is None:
        return None
    return {v: i for v in has for i, colour in enumerate(has[v], start=1) if colour in true}
