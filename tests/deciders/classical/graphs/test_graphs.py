"""The deciders of the graph problems: known values, published files, and each method on its own."""

import csv
from itertools import combinations, permutations
from random import Random

import networkx
import pytest

from deciders import decide, optimum, solve
from deciders.classical.graphs import clique_cover, coloring, feedback
from deciders.deadline import Deadline
from problems import (
    Clique,
    CliqueCover,
    Coloring,
    DirectedHamiltonianCycle,
    FeedbackArcSet,
    FeedbackVertexSet,
    HamiltonianCycle,
    HamiltonianPath,
    InputError,
    MaxCut,
    SteinerTree,
    SubgraphIsomorphism,
    legs,
    read_file,
    read_instance,
)

PETERSEN = networkx.petersen_graph()


def some_pairs(rng, vertices, density, directed=False):
    pairs = (permutations if directed else combinations)(range(1, vertices + 1), 2)
    return [pair for pair in pairs if rng.random() < density]


def assert_optimum(instance, expected):
    """By the search for the optimum, and by the decisions on both sides of it."""
    found = solve(instance, workers=1)
    assert (found.status, found.value, found.bound) == ("optimal", expected, expected), instance
    assert decide(instance, limit=expected, workers=1), instance
    if (beyond := expected - instance.objective.sign) >= 0:
        assert not decide(instance, limit=beyond, workers=1), instance


def by_brute_force(instance):
    values = map(instance.objective_value, filter(instance.accepts, instance.candidates()))
    return (min if instance.objective.sign > 0 else max)(values)


def test_the_petersen_graph():
    assert optimum(MaxCut.from_networkx(PETERSEN)) == 12
    assert optimum(FeedbackVertexSet.from_networkx(PETERSEN)) == 3
    assert optimum(CliqueCover.from_networkx(PETERSEN)) == 5  # a perfect matching
    assert optimum(FeedbackArcSet.from_networkx(PETERSEN.to_directed())) == 15
    assert optimum(SteinerTree.from_networkx(PETERSEN, terminals=list(PETERSEN))) == 9
    assert decide(HamiltonianPath.from_networkx(PETERSEN))
    assert not decide(DirectedHamiltonianCycle.from_networkx(PETERSEN.to_directed()))


def test_the_cycles_of_the_petersen_graph_have_length_5_6_8_or_9():
    def has_cycle(n):
        ring = {"pattern_vertices": n, "pattern_edges": list(legs(range(1, n + 1)))}
        return decide(SubgraphIsomorphism.from_networkx(PETERSEN, **ring))

    assert list(filter(has_cycle, range(3, 12))) == [5, 6, 8, 9]


def test_families_with_a_formula():
    assert_optimum(MaxCut.from_networkx(networkx.complete_graph(13)), 6 * 7)
    assert_optimum(MaxCut.from_networkx(networkx.cycle_graph(101)), 100)
    assert_optimum(CliqueCover.from_networkx(networkx.cycle_graph(101)), 51)
    assert_optimum(FeedbackVertexSet.from_networkx(networkx.complete_graph(9)), 7)
    # Beineke and Vandell's decycling numbers of the cubes.
    assert_optimum(FeedbackVertexSet.from_networkx(networkx.hypercube_graph(4)), 6)
    # Schwenk: a board of 4 by 5 has a knight's path but no closed tour, and one of 5 by 6 has both.
    for rows, columns, is_closed in (4, 5, False), (5, 6, True):
        squares = [(r, c) for r in range(rows) for c in range(columns)]
        moves = [
            (u, v)
            for (u, (a, b)), (v, (c, d)) in combinations(enumerate(squares, start=1), 2)
            if abs((a - c) * (b - d)) == 2
        ]
        assert decide(HamiltonianPath(len(squares), moves))
        assert bool(decide(HamiltonianCycle(len(squares), moves))) == is_closed


def test_json_may_state_a_direction_that_the_problem_settles():
    text = '{"problem": "%s", "vertices": 2, "edges": [[2, 1]], "k": 0, "directed": %s}'
    arc = read_instance(text % ("feedback-arc-set", "true"))
    assert arc == FeedbackArcSet(2, [[2, 1]], 0) and arc.to_json()["directed"] is True
    assert read_instance(text % ("feedback-vertex-set", "true")).edges == ((2, 1),)
    for refused in ("feedback-arc-set", "false"), ("max-cut", "true"), ("feedback-arc-set", "1"):
        with pytest.raises(InputError, match="directed can only be"):
            read_instance(text % refused)


def test_cycles_are_found_as_by_networkx():
    rng = Random(0)
    for seed in range(200):
        directed = seed % 2 == 0
        graph = FeedbackVertexSet(7, some_pairs(rng, 7, 0.22, directed), 0, directed)
        has_cycle = next(networkx.simple_cycles(graph.to_networkx()), None) is not None
        assert graph.accepts([]) != has_cycle, graph


def lightest_tree(p):
    """The least spanning tree of each set of vertices that holds the terminals."""
    graph, others = p.to_networkx(), p.others("vertices", p.terminals)
    extras = (more for count in range(len(others) + 1) for more in combinations(others, count))
    parts = filter(networkx.is_connected, (graph.subgraph([*p.terminals, *x]) for x in extras))
    return min(sum(w["weight"] for *_, w in networkx.minimum_spanning_edges(g)) for g in parts)


@pytest.mark.parametrize("scale", [1, 10**30])
def test_steiner_trees_that_need_branching(scale):
    rng = Random(scale)
    for _ in range(12):
        # Terminals that only touch other vertices make this a set cover, whose relaxation is weak.
        edges = [(t, v) for t in range(1, 11) for v in rng.sample(range(11, 17), 2)]
        edges += [(v, 17) for v in range(11, 17)]
        weights = [rng.randrange(2) + (10 if v == 17 else 30) * scale for _, v in edges]
        p = SteinerTree(17, edges, [*range(1, 11), 17], weights)
        assert_optimum(p, lightest_tree(p))


@pytest.mark.parametrize("first_try", [0, 10**9])
def test_feedback_sets_by_each_method(first_try, monkeypatch):
    monkeypatch.setattr(feedback, "_FIRST_TRY", first_try)
    rng = Random(3)
    for _ in range(6):
        for p in (
            FeedbackVertexSet(8, some_pairs(rng, 8, 0.55)),
            FeedbackVertexSet(8, some_pairs(rng, 8, 0.4, directed=True), directed=True),
            FeedbackArcSet(5, rng.sample(some_pairs(rng, 5, 1, directed=True), 10)),
        ):
            assert_optimum(p, by_brute_force(p))


def test_a_long_tail_is_not_searched_for_cycles_again_and_again():
    arcs = [(3, 1), *((v, v + 1) for v in range(1, 5000))]
    with (deadline := Deadline()).attempt(10**6):
        assert len(feedback._short_cycles(FeedbackArcSet(5000, arcs), (), deadline)) == 1
        return
    pytest.fail("it took quadratically many steps")


def test_clique_covers_by_cpsat_agree_with_matchings(monkeypatch):
    # Gallai: without triangles, the fewest cliques are the vertices less a largest matching.
    monkeypatch.setattr(clique_cover, "_greedy", lambda around, _: [[v] for v in around])
    for seed in range(3):
        graph = networkx.bipartite.random_graph(25, 30, 0.2, seed)
        expected = 55 - len(networkx.max_weight_matching(graph))
        assert_optimum(CliqueCover.from_networkx(graph), expected)


def test_tabu_search_finds_a_planted_colouring(monkeypatch):
    monkeypatch.setattr(coloring, "_by_sat", None)
    monkeypatch.setattr(coloring, "_FEW_CLAUSES", 0)
    edges = [(u, v) for u, v in some_pairs(Random(4), 90, 0.3) if u % 5 != v % 5]
    assert decide(Coloring(90, edges, 5))


def test_patterns_are_found_as_by_networkx():
    rng, answers = Random(5), set()
    for _ in range(60):
        p = SubgraphIsomorphism(8, some_pairs(rng, 8, 0.45), 6, some_pairs(rng, 6, rng.random()))
        matcher = networkx.isomorphism.GraphMatcher(p.to_networkx(), p.pattern.to_networkx())
        answers.add(expected := matcher.subgraph_is_monomorphic())
        assert bool(decide(p)) == expected, p
    assert answers == {True, False}


def published(root, name, problem):
    answers = dict(row[:2] for row in csv.reader((root / "answers.csv").read_text().splitlines()))
    return read_file(root / name, problem), answers[name]


@pytest.mark.parametrize(
    ("folder", "name", "problem"),
    [
        ("steiner", "b01.stp", SteinerTree),
        ("steiner", "b18.stp", SteinerTree),
        ("steiner", "instance027.gr", SteinerTree),
        ("maxcut", "G48.txt", MaxCut),
        ("cliques", "san200_0.7_1.clq", Clique),
    ],
)
def test_published_optima(folder, name, problem, data):
    instance, answer = published(data / folder, name, problem)
    assert optimum(instance, workers=1) == int(answer)
