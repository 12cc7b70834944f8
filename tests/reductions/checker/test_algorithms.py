"""The claims about an algorithm, where they hold and where they fail."""

import json
import shlex
from dataclasses import dataclass
from fractions import Fraction
from itertools import permutations

import pytest

from playground import report_picture
from playground.pictures.svg import svg
from problems import (
    QUBO,
    RS,
    TSP,
    BinPacking,
    Clique,
    IndependentSet,
    InputError,
    Knapsack,
    Minimize,
    MultiprocessorScheduling,
    Problem,
    ProductOf,
    Sat,
    VertexCover,
)
from reductions import algorithm, assert_reduction, check
from reductions.checker import check_instance

QUICK = {"quick": True, "workers": 1}


def on(checked, instance):
    return check_instance(checked, json.dumps(instance.to_json()))


def star(leaves):
    return [[1, v] for v in range(2, leaves + 2)]


def test_the_matching_algorithm_is_brought_to_its_ratio(examples):
    report = assert_reduction(f"{examples}/claims/vertex_cover.py:matching", **QUICK)
    data = report.to_json()
    assert (data["worst_ratio"], data["worst_ratio_exactly"]) == (2, "2")
    assert data["worst_instance"] == {"problem": "vertex-cover", "vertices": 2, "edges": [[1, 2]]}
    assert not {"image", "map", "bounds", "yes-instances"} & set(str(report).split())


def test_a_greedy_algorithm_is_refuted_replayed_and_drawn(examples, rsplay, tmp_path):
    subject = f"{examples}/claims/vertex_cover.py:highest_degree_first"
    picture = tmp_path / "fault.svg"
    found = rsplay("check", subject, "--quick", "--workers", 1, "--json", "--draw", picture).json
    # On a path of five vertices, it may begin in the middle.
    assert (found["fault"], found["minimal"], found["worst_ratio"]) == ("not-optimal", True, 1.5)
    assert found["counterexample"]["vertices"] == 5 and "k" not in found["counterexample"]
    assert (found["returned"]["value"], found["optimal"]["value"]) == (3, 2)
    assert "An optimal one: valid" in picture.read_text()
    again = rsplay(*shlex.split(found["replay"])[1:], "--json")
    assert (again.status, again.json["counterexample"]) == (1, found["counterexample"])


def test_a_tight_instance_meets_its_ratio_exactly(examples):
    # Graham's instance for three machines. Its own limit is ignored.
    tight = MultiprocessorScheduling([5, 5, 4, 4, 3, 3, 3], 3, 1)
    report = on(f"{examples}/claims/machines.py:longest_processing_time", tight)
    assert report and report.to_json()["worst_ratio_exactly"] == "11/9"


@pytest.mark.parametrize(
    ("ratio", "leaves", "worst"),
    [(3, 3, 3), (1 / 3, 3, 1 / 3), (lambda g: Fraction(1, g.vertices - 1), 3, 1 / 3), (3, 4, 4)],
)
def test_a_maximum_takes_a_ratio_or_a_share(ratio, leaves, worst):
    centre = algorithm(IndependentSet, ratio=ratio)(lambda g: [1])
    report = on(centre, IndependentSet(leaves + 1, star(leaves)))
    assert report.fault == (None if leaves == 3 else "ratio-exceeded")
    assert report.to_json()["worst_ratio"] == worst


def test_a_float_stands_for_the_fraction_that_was_meant():
    assert Fraction(4, 3) > 4 / 3
    everything = algorithm(VertexCover, ratio=4 / 3)(lambda g: list(g.vertex_range))
    assert on(everything, VertexCover(4, [[u, v] for v in range(1, 5) for u in range(1, v)]))


@pytest.mark.parametrize(("energy", "fault"), [(-2, None), (-1, "ratio-exceeded")])
def test_below_zero_a_ratio_is_about_the_magnitude(energy, fault):
    first = algorithm(QUBO, ratio=2)(lambda q: [1, 0])
    assert on(first, QUBO(2, [[1, 1, energy], [2, 2, -4 - energy]])).fault == fault


def test_no_ratio_allows_more_than_an_optimum_of_zero():
    report = on(algorithm(VertexCover, ratio=100)(lambda g: [1]), VertexCover(1, []))
    data = json.loads(json.dumps(report.to_json(), allow_nan=False))
    assert (report.fault, data["worst_ratio_exactly"]) == ("ratio-exceeded", "infinite")
    assert data["worst_ratio"] > 100
    assert on(algorithm(VertexCover, plus=1)(lambda g: [1]), VertexCover(1, []))


def test_the_constant_of_first_fit_decreasing_is_needed(examples):
    three_for_two = BinPacking([4, 3, 3, 2, 2, 2], 8)
    assert on(f"{examples}/claims/first_fit.py:with_its_constant", three_for_two)
    without = on(f"{examples}/claims/first_fit.py:without_its_constant", three_for_two)
    assert without.fault == "ratio-exceeded"


@pytest.mark.parametrize(
    ("returned", "weight", "fault"),
    [
        (None, 2, None),
        (None, 1, "wrong-answer"),
        ([1], 2, "certificate-rejected"),
        (True, 1, "certificate-rejected"),
    ],
)
def test_none_says_that_an_instance_is_infeasible(returned, weight, fault):
    stated = algorithm(BinPacking)(lambda p: returned)
    assert (report := on(stated, BinPacking([weight], 1))).fault == fault
    assert fault is None or "<svg" in svg(report_picture(report, stated))


def test_a_schedule_is_compared_by_its_makespan():
    @algorithm(RS, ratio=2)
    def one_at_a_time(p):
        durations = {name: each.duration for name, each in p.term.activities.items()}
        return {name: sum([*durations.values()][:i]) for i, name in enumerate(durations)}

    report = on(one_at_a_time, RS("pll A(a,1), B(b,1), C(c,1)"))
    assert (report.fault, report.to_json()["worst_ratio"]) == ("ratio-exceeded", 3)
    assert "What it returns: valid" in svg(report_picture(report))


@dataclass(frozen=True)
class Balance(Problem):
    """It has no shape, and its verifier cannot do without a limit."""

    numbers: tuple[int, ...]
    limit: int
    objective = Minimize(lambda p, signs: abs(sum(map(int.__mul__, signs, p.numbers))), "limit")

    def candidates(self):
        return ProductOf([1, -1], repeat=len(self.numbers))

    def faults(self, signs):
        if self.objective_value(signs) > self.limit:
            yield "the sum is too far from 0"

    @classmethod
    def generate(cls, dice, size):
        return cls(tuple(dice.numbers(size)), dice.number())


def test_a_problem_of_ones_own():
    @algorithm(Balance)
    def against_the_sum(p):
        signs = []
        for _ in p.numbers:
            signs.append(-1 if sum(map(int.__mul__, signs, p.numbers)) > 0 else 1)
        assert p.accepts(signs)
        return signs

    report = check(against_the_sum, **QUICK)
    assert (report.fault, len(report.counterexample.numbers)) == ("not-optimal", 3)
    assert "numbers" in (drawn := svg(report_picture(report))) and "limit" not in drawn


def every_tour(p):
    return min(map(list, permutations(p.city_range)), key=p.objective_value)


def table_of_sums(p):
    ways = [[], *[None] * p.target]
    for i, weight in enumerate(p.weights):
        for total in range(p.target, weight - 1, -1):
            if ways[total] is None and ways[total - weight] is not None:
                ways[total] = [*ways[total - weight], i]
    return ways[p.target]


@pytest.mark.parametrize(("problem", "function"), [(TSP, every_tour), (Knapsack, table_of_sums)])
def test_an_exponential_algorithm_may_be_slow(problem, function):
    report = assert_reduction(algorithm(problem)(function), **QUICK)
    assert set(report.tally.skipped) == {"too large for the algorithm"}


def test_a_table_that_is_too_large_refutes_nothing():
    report = check_instance(algorithm(Knapsack)(table_of_sums), "1 2 = 30000000", megabytes=50)
    assert (report.verdict, report.fault) == ("inconclusive", None)


def test_brute_force_is_not_polynomial_within_a_precondition():
    @algorithm(Sat, precondition=lambda f: max(map(len, f.clauses), default=0) < 3, polynomial=True)
    def every_assignment(f):
        for bits in range(2**f.variables):
            true = [v if bits >> v - 1 & 1 else -v for v in range(1, f.variables + 1)]
            if all(set(clause) & set(true) for clause in f.clauses):
                return true
        return None

    assert check(every_assignment, **QUICK).fault == "exponential-time"


def test_polynomial_time_does_not_pass_unmeasured():
    tiny = algorithm(Clique, precondition=lambda g: g.vertices < 5, polynomial=True)
    report = check(tiny(lambda g: max(filter(g.accepts, g.candidates()), key=len)), **QUICK)
    assert report.verdict == "inconclusive" and "could not be measured" in report.reason


def test_an_endless_loop_is_no_slowness():
    @algorithm(VertexCover, ratio=lambda g: g.vertices)
    def stuck(g):
        while len(g.edges) > 2:
            pass
        return list(g.vertex_range) if g.edges else []

    report = check(stuck, **QUICK)
    assert (report.fault, len(report.counterexample.edges)) == ("map-hung", 3)
    assert "the algorithm does not return" in report.headline


@pytest.mark.parametrize(
    ("name", "fault"), [("either_value", None), ("true_unless_forced", "wrong-answer")]
)
def test_two_sat(name, fault, examples):
    report = check(f"{examples}/claims/two_sat.py:{name}", **QUICK)
    assert (report.verdict, report.fault) == ("refuted" if fault else "passed", fault)


@pytest.mark.parametrize(
    ("problem", "claims", "words"),
    [
        (Sat, {"ratio": 2}, "has no objective"),
        (VertexCover, {"ratio": 0.5}, "at least 1"),
        (Clique, {"ratio": 0}, "positive"),
        (Clique, {"ratio": "2"}, "finite number"),
        (Clique, {"ratio": float("inf")}, "finite number"),
        (Clique, {"plus": -1}, "negative"),
        (len, {}, "class of a problem"),
    ],
)
def test_a_claim_without_a_meaning_is_refused(problem, claims, words):
    with pytest.raises(InputError, match=words):
        algorithm(problem, **claims)(list)
