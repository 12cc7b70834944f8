"""The threshold on one instance, against a brute force that lists the line of every state."""

from collections import Counter
from fractions import Fraction
from itertools import combinations, pairwise, product
from random import Random
from types import SimpleNamespace

import pytest

from deciders.deadline import Deadline
from problems import (
    ILP,
    PUBO,
    QUBO,
    Coloring,
    HamiltonianCycle,
    InputError,
    Ising,
    Sat,
    ValueKnapsack,
    VertexCover,
    WeightedIndependentSet,
    WeightedVertexCover,
)
from problems.shapes.linear import Row
from reductions import penalty_threshold, reduction
from reductions.penalties.ground import GroundStates

EDGE, TRIANGLE = VertexCover(2, [[1, 2]]), VertexCover(3, [[1, 2], [2, 3], [1, 3]])


def highest_interval(lines):
    """Each line is (base, slope, is_right). Try every crossing, and a point between each two."""
    lines = set(lines)

    def is_right(penalty):
        least = min(a + b * penalty for a, b, _ in lines)
        return all(right for a, b, right in lines if a + b * penalty == least)

    crossings = {
        Fraction(c - a, b - d) for (a, b, _), (c, d, _) in combinations(lines, 2) if b != d
    }
    points = sorted({0, *(x for x in crossings if x > 0)})
    low = high = None
    for left, right in reversed(list(pairwise([*points, None]))):
        if is_right(left + 1 if right is None else (left + right) / 2):
            high = right if low is None else high
            low = left
            if not is_right(left):
                break
    return low, high


def formulation(source, target, model, back):
    made = reduction(source, target, optimum=True, keeps_answer=False)(model)
    made.back(back)
    return made


def chosen(g, x):
    return [v for v in g.vertex_range if x[v]]


def cover_model(g, penalty=2, weight=lambda v: 1):
    terms = Counter({(v, v): weight(v) for v in g.vertex_range})
    for u, v in g.edges:
        terms.update({(u, u): -penalty, (v, v): -penalty, (u, v): penalty})
    return dict(terms), penalty * len(g.edges)


def cover(model=cover_model, back=chosen):
    return formulation(VertexCover, QUBO, model, back)


def random_graph(dice, kind, largest):
    n = dice.randint(2, 6)
    edges = [edge for edge in combinations(range(1, n + 1), 2) if dice.random() < 0.5]
    return kind(n, edges, [dice.randint(0, largest) for _ in range(n)])


def test_the_usual_vertex_cover_needs_more_than_one():
    found = penalty_threshold(cover(), "a-b b-c c-a")
    assert (found.status, found.threshold, found.upper) == ("exact", 1, None)
    assert (found.default, found.default_is_right, found.least_whole) == (2, True, 2)
    data = found.to_json()
    assert data["wrong"]["energy"] == data["right"]["energy"] == 2
    assert sum(data["wrong"]["state"].values()) == 1 and sum(data["right"]["state"].values()) == 2


@pytest.mark.parametrize("largest", [9, 10**30])
def test_weighted_vertex_cover(largest):
    made = formulation(
        WeightedVertexCover, QUBO, lambda g, penalty: cover_model(g, penalty, g.weight), chosen
    )
    for seed in range(8):
        g = random_graph(Random(seed), WeightedVertexCover, largest)
        states = [
            (sum(map(int.__mul__, x, g.weights)), sum(not x[u - 1] + x[v - 1] for u, v in g.edges))
            for x in product((0, 1), repeat=g.vertices)
        ]
        best = min(weight for weight, bare in states if not bare)
        lines = [(weight, bare, (weight, bare) == (best, 0)) for weight, bare in states]
        found = penalty_threshold(made, g)
        assert (found.status, found.threshold, found.upper) == ("exact", *highest_interval(lines))


def test_a_dimod_model_in_spins_with_tenths_and_a_map_back_that_repairs():
    dimod = pytest.importorskip("dimod")

    def model(g, penalty=1.5):
        bqm = dimod.BQM({f"v{v}": -g.weight(v) / 10 for v in g.vertex_range}, {}, 7, "BINARY")
        bqm.add_quadratic_from((f"v{u}", f"v{v}", penalty) for u, v in g.edges)
        return bqm.change_vartype("SPIN")

    def repaired(g, taken):
        return [v for v in taken if not any((u, v) in g.edges for u in taken)]

    def back(g, spins):
        return repaired(g, [v for v in g.vertex_range if spins[f"v{v}"] == 1])

    made = formulation(WeightedIndependentSet, Ising, model, back)
    for seed in range(8):
        g = random_graph(Random(seed), WeightedIndependentSet, 9)
        sets = [s for k in range(g.vertices + 1) for s in combinations(g.vertex_range, k)]
        worth = {s: sum(map(g.weight, repaired(g, s))) for s in sets}
        lines = [
            (
                Fraction(-sum(map(g.weight, s)), 10),
                sum(edge in g.edges for edge in combinations(s, 2)),
                worth[s] == max(worth.values()),
            )
            for s in sets
        ]
        found = penalty_threshold(made, g)
        assert (found.threshold, found.upper) == highest_interval(lines)


def test_a_knapsack_with_slack_bits_that_may_be_off():
    def model(p, penalty=1):
        sizes = [*p.weights, 1, 2, 4]
        terms = Counter({(i, i): -2 * penalty * size * 7 for i, size in enumerate(sizes)})
        terms.update({(i, i): -value for i, value in enumerate(p.values)})
        for (i, a), (j, b) in product(enumerate(sizes), repeat=2):
            terms[i, j] += penalty * a * b
        return dict(terms)

    made = formulation(ValueKnapsack, QUBO, model, lambda p, x: [i for i in range(3) if x[i]])
    for dice in map(Random, range(6)):
        weights, values = ([dice.randint(1, top) for _ in range(3)] for top in (8, 20))
        loads = [
            (sum(map(int.__mul__, x, values)), sum(map(int.__mul__, x, weights)))
            for x in product((0, 1), repeat=3)
        ]
        best = max(value for value, weight in loads if weight <= 7)
        lines = [
            (-value, (weight + slack - 7) ** 2, value == best and weight <= 7)
            for (value, weight), slack in product(loads, range(8))
        ]
        found = penalty_threshold(made, ValueKnapsack(weights=weights, values=values, capacity=7))
        assert (found.threshold, found.upper) == highest_interval(lines)


@pytest.mark.parametrize("target", [QUBO, Ising, PUBO, ILP])
def test_any_energy_with_any_right_states(target):
    """Here wrong states gain from the penalty and right ones pay it. The program maximizes."""
    values = {QUBO: (0, 1), PUBO: (0, 1), Ising: (-1, 1), ILP: (0, 1, 2)}[target]
    keys = [(i, j) for i in (1, 2, 3) for j in (1, 2, 3) if i == j or (i < j and target is not ILP)]
    states, seen = list(product(values, repeat=3)), Counter()
    for dice in map(Random, range(25)):
        base, slope = ({key: dice.randint(-top, top) for key in keys} for top in (6, 2))
        right = {x for x in states if dice.random() < 0.65}

        def model(_, penalty, base=base, slope=slope):
            terms = [(*key, base[key] + penalty * slope[key]) for key in keys]
            if target is ILP:
                return ILP(3, [], [0] * 3, [2] * 3, [-c for *_, c in terms], maximize=True)
            return target(3, terms)

        def energy(numbers, x):
            return sum(c * x[i - 1] * (1 if i == j else x[j - 1]) for (i, j), c in numbers.items())

        made = formulation(
            VertexCover, target, model, lambda _, x, right=right: [1] if tuple(x) in right else []
        )
        found = penalty_threshold(made, EDGE)
        low, high = highest_interval(
            (energy(base, x), energy(slope, x), x in right) for x in states
        )
        assert (found.threshold, found.upper) == (low, high)
        assert found.status == ("impossible" if low is None else "exact")
        seen["none" if low is None else "interval" if high else "above" if low else "all"] += 1
    assert len(seen) == 4


def test_a_variable_that_the_model_lacks():
    def edges_only(g, penalty=2):
        terms, offset = cover_model(g, penalty)
        return {key: c for key, c in terms.items() if key != (3, 3)}, offset

    found = penalty_threshold(cover(edges_only), VertexCover(3, [[1, 2]]))
    assert found.status == "impossible" and found.wrong.certificate["3"] == 1


@pytest.mark.parametrize("whole", [int, lambda penalty: range(penalty).stop])
def test_a_map_that_takes_only_whole_penalties(whole):
    found = penalty_threshold(cover(lambda g, penalty=1: cover_model(g, 2 * whole(penalty))), EDGE)
    assert (found.threshold, found.to_json()["fraction"]) == (Fraction(1, 2), "1/2")
    assert "only whole penalties, so take at least 1" in " ".join(str(found).split())


def test_a_third_that_is_rounded():
    found = penalty_threshold(cover(lambda g, penalty=3: cover_model(g, penalty / 3)), TRIANGLE)
    assert (found.status, found.threshold, found.default_is_right) == ("rounded", 3, False)


@pytest.mark.parametrize(
    ("bent", "threshold"), [(lambda p: p * p / 2, 2**0.5), (lambda p: min(p, 500) / 8, 8)]
)
def test_an_energy_that_is_not_affine_gets_no_threshold(bent, threshold):
    found = penalty_threshold(cover(lambda g, penalty=9: cover_model(g, bent(penalty))), EDGE)
    assert (found.status, found.threshold) == ("estimated", None)
    assert found.wrong_at <= threshold < found.right_at < found.wrong_at + 0.01


def test_a_default_that_the_map_works_out():
    def model(g, penalty=None):
        return cover_model(g, g.vertices / 4 if penalty is None else penalty)

    found = penalty_threshold(cover(model), TRIANGLE)
    assert (found.default, found.default_is_right) == (Fraction(3, 4), False)
    assert "3/4, falls short" in str(found)


def test_sources_without_an_objective_or_a_solution():
    def model(g, penalty=1):
        return {("x", "x"): 5 - penalty}

    made = formulation(HamiltonianCycle, QUBO, model, lambda g, x: [1, 2, 3] if x["x"] else [])
    assert penalty_threshold(made, "a-b b-c c-a").threshold == 5
    found = penalty_threshold(made, "a-b b-c")
    assert (found.status, found.threshold) == ("infeasible", None)


def test_a_model_with_too_many_states_to_list():
    """A cover takes 30 vertices, and each vertex less leaves at least two more edges bare."""
    path = VertexCover(61, list(pairwise(range(1, 62))))
    found = penalty_threshold(cover(), path, time_limit=100)
    assert (found.status, found.threshold) == ("exact", Fraction(1, 2))


def test_a_threshold_that_is_not_proved_in_time_is_not_given():
    matching = VertexCover(60, [(v, v + 1) for v in range(1, 60, 2)])  # 2**30 ground states
    found = penalty_threshold(cover(), matching, time_limit=1.5)
    assert (found.status, found.threshold) == ("unknown", None)
    assert found.wrong_at in (None, 1) and "time ran out" in found.headline


@pytest.mark.parametrize(
    ("made", "message"),
    [
        (cover(lambda g: cover_model(g)), "no argument `penalty`"),
        (cover(lambda g, penalty=1: 1 / 0), "ZeroDivisionError"),
        (reduction(VertexCover, QUBO)(cover_model), "needs a map back"),
        (reduction(VertexCover, Sat)(cover_model), "no objective"),
        (formulation(Coloring, QUBO, cover_model, chosen), "no instance of vertex-cover"),
    ],
)
def test_what_has_no_threshold_is_bad_input(made, message):
    with pytest.raises(InputError, match=message):
        penalty_threshold(made, EDGE)


@pytest.mark.parametrize("target", [QUBO, Ising, PUBO, ILP])
def test_the_deciders_find_every_ground_state_that_a_listing_does(target, monkeypatch):
    monkeypatch.setattr("reductions.penalties.ground._STEPS_TO_THE_NEXT", 0)
    for dice in map(Random, range(10)):
        pairs = [(i, j) for i in range(1, 6) for j in range(i, 6)]
        if target is ILP:
            costs, row = ([dice.randint(-1, 1) for _ in range(5)] for _ in range(2))
            rows = [Row(tuple((v, c) for v, c in enumerate(row, start=1) if c), "<=", 0)]
            model = ILP(5, rows, [0] * 5, [1] * 5, costs, maximize=dice.random() < 0.5)
        else:
            model = target(5, [(*pair, dice.choice([-1, 0, 0, 0, 1])) for pair in pairs])
        values = {
            tuple(x): model.objective_value(x) for x in model.candidates() if model.accepts(x)
        }
        best, seen = (min if model.objective.sign > 0 else max)(values.values()), set()
        judge = SimpleNamespace(is_right=lambda x, seen=seen: not seen.add(tuple(x)))
        assert GroundStates(model, judge, Deadline()).wrong() is None
        assert seen == {x for x in values if values[x] == best}
