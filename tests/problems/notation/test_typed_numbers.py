"""Polynomials, labelled lists, and the weights of vertices and sets, as people type them."""

import warnings

import pytest

from problems import (
    PUBO,
    QUBO,
    InputError,
    Ising,
    MultipleKnapsack,
    QuadraticAssignment,
    QuadraticKnapsack,
    SetCover,
    WeightedClique,
    WeightedSetPacking,
    read_instance,
)

XYZ, AB = {"names": ["x", "y", "z"]}, {"names": ["a", "b"]}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("3*x*y - 2 y z + .5x", QUBO(3, [[1, 2, 30], [2, 3, -20], [1, 1, 5]], scale=10, **XYZ)),
        ("-x·y − z  # two terms", Ising(3, [[1, 2, -1], [3, 3, -1]], **XYZ)),
        ("2 x y\n - 3 x y z\n + 7", PUBO(3, [[1, 2, 2], [1, 2, 3, -3], [7]], **XYZ)),
        ("s2*s1-s10", Ising(3, [[1, 2, 1], [3, 3, -1]], names=["s1", "s2", "s10"])),
        ("a-b b:1.5 a:4", WeightedClique(2, [[1, 2]], [40, 15], scale=10, **AB)),
        ("a:0\na-b", WeightedClique(2, [[1, 2]], [0, 1], **AB)),
        ("a:2 b:3", WeightedClique(2, [], [2, 3], **AB)),
        ("a-b", WeightedClique(2, [[1, 2]], [1, 1], **AB)),
        (
            "capacity=4.5 a-b:6 a:2:1 b:3:0",
            QuadraticKnapsack(2, [[1, 2]], [20, 30], [10, 0], [60], 45, scale=10, **AB),
        ),
        ("{a, b}:2.5 {b}", WeightedSetPacking(2, [[1, 2], [2]], [25, 10], scale=10, **AB)),
        ("{a}: 3, {a, b}: 4", SetCover(2, [[1], [1, 2]], costs=[3, 4], **AB)),
        (
            "weights: 3 2.5; capacities: 4 1; values = [1, 2]",
            MultipleKnapsack([30, 25], [10, 20], [40, 10], scale=10),
        ),
        (
            "flows: 0 3, 1 0; distances: 0 2.5, 7 0; names: a b",
            QuadraticAssignment([[0, 25], [70, 0]], [[0, 3], [1, 0]], scale=10, **AB),
        ),
        ("2\n\n0 3\n1 0\n\n0 2\n7 0\n", QuadraticAssignment([[0, 2], [7, 0]], [[0, 3], [1, 0]])),
    ],
)
def test_what_is_typed(text, expected):
    assert read_instance(text, type(expected)).to_json() == expected.to_json()


@pytest.mark.parametrize(
    ("text", "problem", "message"),
    [
        ("x + x*y*z", "qubo", "line 1, column 3: a product of more than two"),
        ("x*y + 3", "ising", "column 5: this problem has no constant term"),
        ("x*y*x", "ising", "column 5: x stands twice"),
        ("x1x2 - x3", "pubo", r"write x1\*x2 for a product"),
        ("x*y +", "pubo", "column 6: expected a term"),
        ("x*y 3", "pubo", r"column 5: expected \+ or -"),
        ("a-b a:5", "clique", "column 5: this vertex has a weight, and the problem has none"),
        ("a-b:5", "weighted-clique", "the weight of a vertex stands apart"),
        ("a-b a:5 a:6", "weighted-clique", "column 9: a has a weight already"),
        ("a-b a:2 capacity=3", "quadratic-knapsack", "expected a:WEIGHT:VALUE"),
        ("a-b a:2:x capacity=3", "quadratic-knapsack", "column 9: a weight must be a number"),
        ("{a}:2", "set-packing", "this set has a weight, and the problem has none"),
        ("weights: 1; weights: 2", "multiple-knapsack", "column 13: expected values or capa"),
        ("weights: 1; values: 2", "multiple-knapsack", "the capacities are missing"),
        ("flows: 0.5; distances: 1", "qap", "the flows must be whole"),
        ("flows: 1 2 3; distances: 1", "qap", "the flows must be a square matrix"),
        ("2\n0 3 1 0\n0 2 7", "qap", "8 numbers in all, but there are 7"),
        ("# vartype=BINARY\n0 1 2", "ising", "this model has bits"),
    ],
)
def test_mistakes(text, problem, message):
    with pytest.raises(InputError, match=message):
        read_instance(text, problem)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 -2\n0 4", QUBO(2, [[1, 1, 1], [1, 2, -2], [2, 2, 4]])),
        ("u,v,bias\nx*y,z,3\nz,z,-1", QUBO(2, [[1, 2, 3], [2, 2, -1]])),
        ("# vartype=SPIN\n0 1 2\n0 0 -1", Ising(2, [[1, 1, -1], [1, 2, 2]])),
    ],
)
def test_a_table_is_no_polynomial(text, expected):
    with warnings.catch_warnings(action="ignore"):
        assert read_instance(text, type(expected)) == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ('{"vertices": 3, "edges": [[1,2],[2,3],[1,3]], "weights": [1,2,3], "k": 2}', "max-cut"),
        ('{"variables": 1, "terms": [[1, 1, 2]]}', "qubo"),
        ('{"distances": [[0]]}', "tsp"),
        ('{"distances": [[0]], "flows": [[0]]}', "quadratic-assignment"),
        ('{"weights": [1], "values": [1], "capacity": 1}', "01-knapsack"),
        ('{"weights": [1], "values": [1], "capacities": [1]}', "multiple-knapsack"),
    ],
)
def test_the_keys_tell_the_plainer_problem(text, name):
    assert read_instance(text).name == name


def test_a_graph_with_a_limit_is_not_taken_for_a_tour():
    with pytest.raises(InputError, match="does not say what is asked"):
        read_instance('{"vertices": 2, "edges": [[1, 2]], "limit": 3}')
