"""The practical deciders against brute force and published answers."""

import csv
import signal
import threading
from itertools import combinations
from random import Random

import pytest

from deciders import decide
from deciders.classical.packing import knapsack as sums
from deciders.classical.packing import three_partition as triples
from deciders.classical.packing import value_knapsack as values
from deciders.classical.sets import covers
from deciders.classical.tours import cycles, tsp
from deciders.deadline import Deadline, OutOfTime
from deciders.methods import engine_named
from deciders.search import find_certificate
from deciders.settings import Settings
from problems import (
    PROBLEMS,
    TSP,
    Clique,
    Coloring,
    HamiltonianCycle,
    IndependentSet,
    InputError,
    Knapsack,
    Sat,
    SchedulingProblem,
    SetCover,
    ThreePartition,
    ValueKnapsack,
)
from problems.formats.reading import read_file
from tests.small_instances import small_instances

CLASSICAL = [p for p in PROBLEMS.values() if not issubclass(p, SchedulingProblem)]
PETERSEN = [
    edge
    for i in range(5)
    for edge in [(i + 1, (i + 1) % 5 + 1), (i + 1, i + 6), (i + 6, (i + 2) % 5 + 6)]
]


def assert_agrees_with_brute_force(instances):
    answers = set()
    for instance in instances:
        answers.add(expected := decide(instance, engine="enumerator").answer)
        assert decide(instance, workers=1).answer == expected, instance
    assert answers == {"yes", "no"}


def random_edges(rng, vertices, density):
    return [pair for pair in combinations(range(1, vertices + 1), 2) if rng.random() < density]


@pytest.mark.parametrize("problem", CLASSICAL)
@pytest.mark.parametrize("bits", [3, 70])
def test_small_instances(problem, bits):
    # Brute force takes too long on the arcs or the embeddings of seven vertices.
    sizes = {"coloring": 5, "feedback-arc-set": 4, "subgraph-isomorphism": 5, "3-partition": 9}
    sizes |= {"longest-path": 4, "quadratic-assignment": 5, "multiple-knapsack": 5}
    largest = sizes.get(problem.name, 7)
    tiny = 150 if bits == 3 else 0
    assert_agrees_with_brute_force(small_instances(problem, tiny, 63, largest, bits))


@pytest.mark.parametrize(
    ("problem", "module", "first_try"),
    [
        (ThreePartition, triples, "_FIRST_TRY"),
        (ValueKnapsack, values, "_FIRST_TRY"),
        (SetCover, covers, "_FIRST_TRY"),
        (HamiltonianCycle, cycles, "_FIRST_TRY"),
        (TSP, tsp, "_FIRST_TRY"),
    ],
)
def test_the_methods_for_large_instances(problem, module, first_try, monkeypatch):
    monkeypatch.setattr(module, first_try, 0)
    largest = 9 if problem is ThreePartition else 7
    assert_agrees_with_brute_force(small_instances(problem, 30, 63, largest, bits=5))


def test_knapsacks_that_add_up_without_carries(monkeypatch):
    monkeypatch.setattr(sums, "_FIRST_TRY", 0)
    rng = Random(1)

    def number(base, most):
        return sum(rng.choice([0, rng.randint(0, most)]) * base**place for place in range(3))

    assert_agrees_with_brute_force(
        Knapsack([number(base, 2) for _ in range(7)], number(base, 4))
        for base in (2, 3, 7, 10, 16)
        for _ in range(30)
    )


def test_the_petersen_graph():
    assert [bool(decide(IndependentSet(10, PETERSEN, k))) for k in (4, 5)] == [True, False]
    assert [bool(decide(Clique(10, PETERSEN, k))) for k in (2, 3)] == [True, False]
    assert [bool(decide(Coloring(10, PETERSEN, k))) for k in (3, 2)] == [True, False]
    assert not decide(HamiltonianCycle(10, PETERSEN))
    assert decide(HamiltonianCycle(9, [edge for edge in PETERSEN if 10 not in edge]))


def test_long_instances_need_no_recursion():
    count = 12_001
    ring = [(v, v % count + 1) for v in range(1, count + 1)]
    assert decide(HamiltonianCycle(count, ring))
    assert decide(IndependentSet(count, ring, count // 2))
    assert not decide(Clique(count, ring, 3))
    assert decide(Coloring(count, ring, 10**30))


def published(data, folder):
    with open(data / folder / "answers.csv") as table:
        return [(data / folder / row["instance"], row) for row in csv.DictReader(table)]


def test_published_formulas(data):
    for path, row in published(data, "cnf"):
        assert bool(decide(read_file(path))) == (row["answer"] == "SAT"), path


@pytest.mark.filterwarnings("ignore::problems.errors.InputWarning")
def test_published_graphs(data):
    for path, row in published(data, "graphs"):
        for problem, column, step in (
            (Coloring, "chromatic_number", -1),
            (Clique, "clique_number", 1),
        ):
            if row[column]:
                assert decide(read_file(path, problem, int(row[column]))), path
                assert not decide(read_file(path, problem, int(row[column]) + step)), path


def pigeons_in_too_few_holes(holes):
    """A pigeon sits where its variable is false, which hides that the holes are interchangeable."""
    rows = [range(-(pigeon + 1) * holes, -pigeon * holes) for pigeon in range(holes + 1)]
    apart = [(-a, -b) for x, y in combinations(rows, 2) for a, b in zip(x, y, strict=True)]
    return Sat(holes * (holes + 1), rows + apart)


def test_a_hard_formula_stops_at_the_deadline():
    with pytest.raises(OutOfTime):
        find_certificate(
            pigeons_in_too_few_holes(20), engine_named("auto", Sat), Settings(Deadline(0.1))
        )


def test_ctrl_c_stops_the_sat_solver_and_stays_with_python():
    formula = pigeons_in_too_few_holes(20)
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        for _ in range(2):
            main = threading.main_thread().ident
            with pytest.raises(KeyboardInterrupt):
                threading.Timer(0.2, signal.pthread_kill, [main, signal.SIGINT]).start()
                decide(formula)
    finally:
        signal.signal(signal.SIGINT, previous)


def test_a_subclass_is_decided_by_its_own_verifier():
    class AtLeast(Knapsack):
        def violations(self, certificate):
            if self.weight_of(certificate) < self.target:
                yield "too light"

    assert decide(AtLeast([5], 3))


def test_an_unknown_engine_is_refused():
    with pytest.raises(InputError, match="for knapsack: auto, backtracking, enumerator"):
        decide(Knapsack([1], 1), engine="cp-sat")
