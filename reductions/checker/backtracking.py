"""A second opinion on the classical problems, by plain backtracking.

It shares no code and no encoding with `deciders`, so a source that is decided here and an image
that is decided there are independent. Each problem is a start state and the moves from a state;
the instance is a yes if some sequence of moves ends in `DONE`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import accumulate
from typing import Any

import problems
from deciders.deadline import Deadline
from problems import Problem

DONE = object()
Game = tuple[Hashable, Callable[[Any], Iterable[Any]]]


def can_backtrack(instance: Problem) -> bool:
    """Whether `backtrack` knows the problem."""
    return type(instance) in _GAMES


def backtrack(instance: Problem, deadline: Deadline) -> bool:
    """Whether the instance is a yes.

    >>> backtrack(problems.Knapsack([4, 5, 6, 7], 8), Deadline())
    False
    """
    start, moves = _GAMES[type(instance)](instance)
    pending, seen = [start], set()
    while pending:
        for state in moves(pending.pop()):
            if state is DONE:
                return True
            deadline.tick(2 + (len(state) // 3 if isinstance(state, frozenset) else 0))
            if state not in seen:
                seen.add(state)
                pending.append(state)
    return False


def _formula(p: problems.Sat) -> Game:
    def moves(clauses: frozenset[frozenset[int]]) -> Iterator[Any]:
        if not clauses:
            yield DONE
        elif shortest := min(clauses, key=len):
            for true in [-min(shortest), min(shortest)][len(shortest) == 1 :]:
                yield frozenset(c - {-true} if -true in c else c for c in clauses if true not in c)

    return frozenset(map(frozenset, p.clauses)), moves


def _load(weights: Iterable[int], values: Iterable[int], capacity: int, goal: int) -> Game:
    items = sorted(zip(weights, values, strict=True))
    worth = [0, *accumulate(value for _, value in items)]

    def moves(state: tuple[int, int, int]) -> Iterator[Any]:
        left, room, wanted = state
        if wanted <= 0:
            yield DONE
        elif wanted <= worth[left]:
            weight, value = items[left - 1]
            yield left - 1, room, wanted
            if weight <= room:
                yield left - 1, room - weight, wanted - value

    return (len(items), capacity, goal), moves


def _halves(p: problems.Partition) -> Game:
    weights = sorted(p.weights)
    totals = [0, *accumulate(weights)]

    def moves(state: tuple[int, int]) -> Iterator[Any]:
        left, difference = state
        if difference == totals[left]:
            yield DONE
        elif difference < totals[left]:
            yield left - 1, difference + weights[left - 1]
            yield left - 1, abs(difference - weights[left - 1])

    return (len(weights), 0), moves


def _triples(p: problems.ThreePartition) -> Game:
    def moves(left: frozenset[int]) -> Iterator[Any]:
        if not left:
            yield DONE
            return
        first, *others = sorted(left)
        earliest: dict[int, int] = {}
        pairs = {}
        for j in others:
            weight = p.weights[j]
            if (lacking := p.bound - p.weights[first] - weight) in earliest:
                pairs[min(weight, lacking)] = {earliest[lacking], j}
            earliest.setdefault(weight, j)
        for pair in pairs.values():
            yield left - pair - {first}

    return frozenset(p.positions), moves


def _vertices(p: problems.Clique | problems.IndependentSet) -> Game:
    joined = isinstance(p, problems.Clique)
    fitting = {
        v: sum(1 << u for u in p.vertex_range if u != v and p.adjacent(u, v) == joined)
        for v in p.vertex_range
    }

    def moves(state: tuple[int, int]) -> Iterator[Any]:
        allowed, wanted = state
        if wanted <= 0:
            yield DONE
        elif wanted <= allowed.bit_count():
            v = allowed.bit_length() - 1
            yield allowed ^ 1 << v, wanted
            yield allowed & fitting[v], wanted - 1

    return (sum(1 << v for v in p.vertex_range), p.k), moves


def _cover_of_edges(p: problems.VertexCover) -> Game:
    def moves(state: tuple[int, int, int]) -> Iterator[Any]:
        at, cover, spare = state
        while at < len(p.edges) and any(cover >> end & 1 for end in p.edges[at]):
            at += 1
        if at == len(p.edges):
            yield DONE
        elif spare:
            yield from ((at + 1, cover | 1 << end, spare - 1) for end in p.edges[at])

    return (0, 0, p.k), moves


def _colours(p: problems.Coloring) -> Game:
    around = p.neighbours()
    order = sorted(p.vertex_range, key=lambda v: -len(around.get(v, ())))
    earlier = [[i for i in range(at) if p.adjacent(order[i], v)] for at, v in enumerate(order)]

    def moves(colours: tuple[int, ...]) -> Iterator[Any]:
        if len(colours) == len(order):
            yield DONE
            return
        taken = {colours[i] for i in earlier[len(colours)]}
        for colour in range(min(p.k, max(colours, default=0) + 1), 0, -1):
            if colour not in taken:
                yield *colours, colour

    return (), moves


def _sets(p: problems.ExactCover | problems.SetCover) -> Game:
    exact, holders = isinstance(p, problems.ExactCover), p.holders()

    def moves(state: tuple[frozenset[int], int]) -> Iterator[Any]:
        bare, spare = state
        if not bare:
            yield DONE
        elif spare:
            for i in holders[min(bare) - 1]:
                if not exact or bare.issuperset(p.sets[i]):
                    yield bare.difference(p.sets[i]), spare - 1

    return (frozenset(range(1, p.elements + 1)), getattr(p, "k", p.elements)), moves


def _trip(legs: list[dict[int, int]], limit: int) -> Game:
    """`legs[u]` holds the length of the way from u to each stop that it leads to."""

    def moves(state: tuple[int, int, int]) -> Iterator[Any]:
        here, unvisited, spare = state
        for there, length in legs[here].items():
            if length <= spare and unvisited >> there & 1:
                yield there, unvisited ^ 1 << there, spare - length
            elif length <= spare and there == unvisited == 0:
                yield DONE

    return (0, (1 << len(legs)) - 2, limit), moves


def _cycle(p: problems.HamiltonianCycle) -> Game:
    around = p.neighbours()
    if p.vertices < 3 or any(len(around.get(v, ())) < 2 for v in p.vertex_range):
        return None, lambda _: []
    return _trip([{u - 1: 0 for u in around[v]} for v in p.vertex_range], 0)


def _tour(p: problems.TSP) -> Game:
    if p.cities < 2:
        return None, lambda _: [DONE]
    return _trip([dict(enumerate(row)) for row in p.distances], p.limit)


_GAMES: dict[type[Problem], Callable[[Any], Game]] = {
    problems.Sat: _formula,
    problems.ThreeSat: _formula,
    problems.Knapsack: lambda p: _load(p.weights, p.weights, p.target, p.target),
    problems.ValueKnapsack: lambda p: _load(p.weights, p.values, p.capacity, p.goal),
    problems.Partition: _halves,
    problems.ThreePartition: _triples,
    problems.IndependentSet: _vertices,
    problems.Clique: _vertices,
    problems.VertexCover: _cover_of_edges,
    problems.Coloring: _colours,
    problems.ExactCover: _sets,
    problems.SetCover: _sets,
    problems.HamiltonianCycle: _cycle,
    problems.TSP: _tour,
}
