"""Small instances with large numbers, each against a method that shares nothing with ours."""

from bisect import bisect_right
from functools import cache
from itertools import accumulate, combinations, pairwise, permutations, product
from math import inf
from random import Random

import pytest

from deciders import Deadline
from deciders.classical.programs.ilp import by_relaxation
from deciders.classical.tours import magnitudes
from deciders.methods import engine_named
from deciders.search import for_optimum
from deciders.settings import Settings
from problems import ILP, TSP, ValueKnapsack, legs


def optimum_within(steps, p):
    best = for_optimum(p, Settings(deadline := Deadline(), workers=1))
    with deadline.attempt(steps):
        engine_named("auto", type(p)).run(p, best)
    assert best.settled
    return best.value


@pytest.mark.parametrize("bits", [30, 200])
def test_a_knapsack_whose_items_have_nearly_one_rate(bits):
    dice = Random(bits)
    weights = [dice.getrandbits(bits) + 3 for _ in range(26)]
    values, capacity = [w + dice.randint(-2, 2) for w in weights], sum(weights) // 2
    halves = [[(0, 0)], [(0, 0)]]
    for i, (weight, value) in enumerate(zip(weights, values, strict=True)):
        halves[i % 2] += [(w + weight, v + value) for w, v in halves[i % 2]]
    loads, worth = zip(*sorted(halves[0]), strict=True)
    most = list(accumulate(worth, max))
    best = max(
        v + most[bisect_right(loads, capacity - w) - 1] for w, v in halves[1] if w <= capacity
    )
    p = ValueKnapsack(weights=weights, values=values, capacity=capacity)
    assert optimum_within(200_000, p) == best


def held_karp(rows):
    paths = {(1, 0): 0}
    for _ in rows[1:]:
        longer = {}
        for (seen, u), length in paths.items():
            for v, distance in enumerate(rows[u]):
                if not seen >> v & 1:
                    key = seen | 1 << v, v
                    longer[key] = min(longer.get(key, length + distance), length + distance)
        paths = longer
    return min(length + rows[u][0] for (_, u), length in paths.items())


def islands(dice, cities, long, is_symmetric):
    """Short legs within three islands, and long ones between them."""
    rows = [[0] * cities for _ in range(cities)]
    for u, v in combinations(range(cities), 2):
        there, back = (long() if (u - v) % 3 else dice.randint(1, 30) for _ in range(2))
        rows[u][v], rows[v][u] = there, there if is_symmetric else back
    return rows


LONG_LEGS = {
    "equal": lambda dice: 2**36 - 1,
    "nearly equal": lambda dice: 10**30 + dice.randint(-9, 9),
    "on two levels": lambda dice: dice.choice([2**40, 2**41, 2**90]) + dice.randint(0, 3),
    "all different": lambda dice: dice.randint(2**60, 2**61),
}


@pytest.mark.parametrize("is_symmetric", [True, False])
@pytest.mark.parametrize("kind", LONG_LEGS)
def test_a_tour_that_needs_long_legs(kind, is_symmetric, monkeypatch):
    dice = Random(1)
    rows = islands(dice, 13, lambda: LONG_LEGS[kind](dice), is_symmetric)
    assert optimum_within(10_000_000, TSP(rows)) == (shortest := held_karp(rows))
    monkeypatch.setattr(magnitudes, "_BRANCHES", 1)
    assert optimum_within(20_000_000, TSP(rows)) == shortest


def test_rows_beyond_64_bits_are_added_up_with_carries():
    dice, answers = Random(2), set()
    for _ in range(25):
        unit, rows = dice.choice([2**61, 10**40]), []
        point = [dice.randint(-3, 3) for _ in range(3)]
        for _ in range(3):
            numbers = [dice.randint(-4, 4) * unit + dice.randint(1, 9) for _ in point]
            total = sum(c * x for c, x in zip(numbers, point, strict=True)) + dice.randint(-1, 1)
            rows.append([list(enumerate(numbers, start=1)), dice.choice(["<=", ">="]), total])
        costs = [dice.randint(-9, 9) for _ in point]
        p = ILP(3, lower=[-3] * 3, upper=[3] * 3, rows=rows, costs=costs)
        values = [p.objective_value(x) for x in product(range(-3, 4), repeat=3) if p.accepts(x)]
        by_relaxation(p, best := for_optimum(p, Settings(workers=1)))
        assert best.value == min(values, default=None)
        answers.add(best.value)
    assert len(answers) > 10


@pytest.mark.parametrize("is_symmetric", [True, False])
def test_long_legs_are_settled_where_rounding_leaves_too_many_tours(is_symmetric):
    dice = Random(5)
    rows = islands(dice, 24, lambda: LONG_LEGS["all different"](dice), is_symmetric)
    inside = [[[rows[u][v] for v in range(i, 24, 3)] for u in range(i, 24, 3)] for i in range(3)]

    @cache
    def across(u, v):
        """The shortest way through all of an island. A fourth long leg never pays."""
        if u == v:
            return inf
        others = [w for w in range(8) if w not in (u // 3, v // 3)]
        table = inside[u % 3]
        ways = ((u // 3, *middle, v // 3) for middle in permutations(others))
        return min(sum(table[a][b] for a, b in pairwise(way)) for way in ways)

    def cheapest(a, b):
        return sorted(product(range(a, 24, 3), range(b, 24, 3)), key=lambda e: rows[e[0]][e[1]])[:5]

    shortest = min(
        sum(rows[u][v] + across(v, w) for (u, v), (w, _) in legs(bridges))
        for order in ((0, 1, 2), (0, 2, 1))
        for bridges in product(*(cheapest(a, b) for a, b in legs(order)))
    )
    assert optimum_within(30_000_000, TSP(rows)) == shortest
