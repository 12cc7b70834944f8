import sys
from itertools import combinations, product
from random import Random

import pytest
from pysat.solvers import Minisat22

from deciders import Deadline
from deciders.classical.formulas.sat import find_model
from deciders.classical.graphs.coloring import find_coloring
from deciders.general.clauses.labels import label_order, rows_among
from deciders.general.clauses.learning import ClauseLearning
from deciders.settings import Settings
from problems import Sat, ThreeSat
from reductions.catalogue.three_sat_to_coloring import three_sat_to_coloring


def solved(clauses):
    solver = ClauseLearning(Deadline())
    solver.add(*clauses)
    return solver.solve()


def satisfies(true, clauses):
    return all(any((abs(x) in true) == (x > 0) for x in clause) for clause in clauses)


def test_agrees_with_the_truth_table():
    dice, answers = Random(1), set()
    for _ in range(600):
        count = dice.randint(1, 7)
        literals = [x for x in range(-count, count + 1) if x]
        widths = dice.choices(range(7), [1, 10, 60, 90, 20, 10, 10], k=dice.randint(0, 5 * count))
        clauses = [dice.choices(literals, k=width) for width in widths]
        table = product(*([v, 0] for v in range(1, count + 1)))
        true = solved(clauses)
        assert (true is not None) == any(satisfies(row, clauses) for row in table)
        assert true is None or satisfies(true, clauses)
        answers.add(true is None)
    assert answers == {True, False}


def test_agrees_with_minisat_when_it_is_interrupted_and_clauses_come_late(monkeypatch):
    monkeypatch.setattr("deciders.general.clauses.learning._FIRST_KEPT", 10)
    monkeypatch.setattr("deciders.general.clauses.learning._FIRST_RESTART", 3)
    dice = Random(2)
    for _ in range(25):
        literals = [x for x in range(-60, 61) if x]
        solver, clauses, true = ClauseLearning(deadline := Deadline()), [], set()
        while true is not None:
            solver.add(*(more := [dice.sample(literals, 3) for _ in range(30)]))
            solver.at_most_one(group := dice.choices(literals, k=3))
            clauses += [*more, *([-a, -b] for a, b in combinations(group, 2))]
            with deadline.attempt(dice.randrange(300)):
                solver.solve()
            true = solver.solve()
            with Minisat22(bootstrap_with=clauses) as other:
                assert (true is not None) == other.solve()
            assert true is None or satisfies(true, clauses)


def colouring(vertices, edges, colours, is_one_hot):
    rows = [range(colours * v + 1, colours * (v + 1) + 1) for v in range(vertices)]
    pairs = [pair for u, v in edges for pair in zip(rows[u], rows[v], strict=True)]
    if is_one_hot:
        pairs += [pair for row in rows for pair in combinations(row, 2)]
    return [*map(list, rows), *([-a, -b] for a, b in pairs)]


@pytest.mark.parametrize("is_one_hot", [True, False])
@pytest.mark.parametrize("colours", [8, 9])
def test_nine_pigeons_take_few_steps_without_a_compiled_solver(colours, is_one_hot, monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)
    p = Sat(9 * colours, colouring(9, combinations(range(9), 2), colours, is_one_hot))
    model = find_model(p, settings := Settings())
    assert (model is not None) == (colours == 9)
    assert settings.deadline.steps < (12_000 if is_one_hot else 100_000)


def test_ordering_the_labels_keeps_the_answer_where_only_some_are_interchangeable():
    dice, ordered = Random(3), 0
    for _ in range(500):
        count, colours = dice.randint(2, 6), dice.randint(3, 4)
        edges = [edge for edge in combinations(range(count), 2) if dice.random() < 0.7]
        clauses = colouring(count, edges, colours, dice.random() < 0.5)
        literals = [x for x in range(-count * colours, count * colours + 1) if x]
        clauses += [dice.sample(literals, dice.randint(1, 2)) for _ in range(dice.randint(0, 3))]
        # These look alike in every column, and yet allow only a rotation of the labels.
        if dice.random() < 0.3:
            clauses += [[-1 - c, colours + 1 + (c - 1) % colours] for c in range(colours)]
        order = label_order(clauses, rows_among(clauses), Deadline())
        assert (solved(clauses) is None) == (solved(clauses + order) is None)
        ordered += bool(order)
    assert 100 < ordered < 450


def test_a_graph_of_gadgets_is_refuted_part_by_part(monkeypatch):
    monkeypatch.setitem(sys.modules, "pysat.solvers", None)
    every_clause = ThreeSat(3, list(product([1, -1], [2, -2], [3, -3])) * 3)
    image = three_sat_to_coloring(every_clause)
    settings = Settings()
    assert image.vertices > 40 and find_coloring(image, settings) is None
    assert settings.deadline.steps < 30_000
