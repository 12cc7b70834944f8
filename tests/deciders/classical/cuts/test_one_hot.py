from itertools import combinations, permutations, product
from random import Random

import pytest

from deciders import Deadline
from deciders.classical.cuts.one_hot import OneHot
from deciders.classical.cuts.qubo import _couplings
from deciders.search import for_optimum
from deciders.settings import Settings
from problems import QUBO, legs
from reductions.checker.deciding import Decider
from reductions.checker.work import Work


def table(rows, columns, in_rows, in_columns):
    """The penalties of a table of bits, without their constant."""
    cells = list(product(range(rows), range(columns)))
    terms = [(i, i, -in_rows - in_columns) for i in range(1, len(cells) + 1)]
    for (i, a), (j, b) in combinations(enumerate(cells, start=1), 2):
        terms.append((i, j, 2 * in_rows * (a[0] == b[0]) + 2 * in_columns * (a[1] == b[1])))
    return terms


def round_trip(turns, cities, distance):
    return [
        (now * cities + u + 1, then * cities + v + 1, distance(u, v))
        for now, then in legs(range(turns))
        for u, v in permutations(range(cities), 2)
    ]


def test_ground_states_agree_with_brute_force_however_weak_the_penalties():
    dice, searched, broken = Random(0), 0, 0
    for _ in range(150):
        rows, columns, scale = dice.randint(2, 3), dice.randint(3, 4), dice.choice([1, 10**40])
        count, weight = rows * columns, dice.randint(1, 8)
        terms = table(rows, columns, weight, dice.choice([0, weight, weight, 3]))
        lengths = [[dice.choice([0, 1, 5, 9, 25]) for _ in range(columns)] for _ in range(columns)]
        terms += round_trip(rows, columns, lambda u, v, d=lengths: d[u][v])
        for _ in range(dice.choice([0, 0, 1, 4])):
            v, u = dice.randint(1, count), dice.randint(1, count)
            terms.append(dice.choice([(v, v, dice.randint(-2, 9)), (u, v, 7)]))
        place = [0, *dice.sample(range(1, count + 1), count)]
        p = QUBO(count, [(place[i], place[j], c * scale) for i, j, c in terms])
        if (groups := OneHot(*_couplings(p, Deadline()), Deadline())).fits:
            energies = [0]
            for v in range(1, count + 1):
                own = [(i - 1, c) for i, j, c in p.terms if j == v]
                energies += [
                    energy + sum(c for i, c in own if (ones | 1 << v - 1) >> i & 1)
                    for ones, energy in enumerate(energies)
                ]
            best = for_optimum(p, Settings())
            assert groups.search(best)
            assert best.value == min(energies), p
            searched, broken = searched + 1, broken + (sum(best.certificate) != rows)
    assert searched > 50 and broken > 10


@pytest.mark.parametrize("penalty", [48, 200])
def test_seven_cities_take_no_more_than_a_check_allows(penalty):
    """City 6 has one short road. Leaving it out costs two penalties and five roads, a tour 106."""

    def distance(u, v):
        return {0: 1, 1: 100}.get(min(u, v), 116) if 6 in (u, v) else 1

    p = QUBO(49, table(7, 7, penalty, penalty) + round_trip(7, 7, distance))
    decider = Decider(QUBO, 100_000, Work())
    optimum = decider.optimum(p, decider.image)
    assert (optimum.value + 14 * penalty, optimum.better.word) == (min(2 * penalty + 5, 106), "no")
