"""Instances with a symmetry, judged by networkx or by trying every renaming."""

from itertools import islice, permutations

import networkx
import pytest
from networkx.algorithms import isomorphism

from problems import (
    ILP,
    PROBLEMS,
    QUBO,
    TSP,
    BinPacking,
    Dice,
    FeedbackArcSet,
    MaxSat,
    MultiprocessorScheduling,
    SetCover,
    SteinerTree,
    ValueKnapsack,
    VertexCover,
)
from problems.generators import generator_of
from problems.generators.layouts import Layout, Point, Row


def steiner_graph(p):
    graph = networkx.Graph()
    graph.add_nodes_from((v, {"mark": v in p.terminals}) for v in p.vertex_range)
    graph.add_edges_from((*edge, {"mark": w}) for edge, w in zip(p.edges, p.weights, strict=True))
    return graph


def has_a_symmetry(graph):
    matcher = isomorphism.GraphMatcher(graph, graph, dict.__eq__, dict.__eq__)
    return len(list(islice(matcher.isomorphisms_iter(), 2))) == 2


# All that an instance says, once `new` has renamed its points.
CONTENTS = {
    FeedbackArcSet: lambda p, new: [(new[u], new[v]) for u, v in p.edges],
    TSP: lambda p, new: [(new[u], new[v], p.distance(u, v)) for u in new for v in new],
    ValueKnapsack: lambda p, new: [(new[i], p.weights[i - 1], p.values[i - 1]) for i in new],
    QUBO: lambda p, new: [(sorted([new[i], new[j]]), c) for i, j, c in p.terms],
    SetCover: lambda p, new: [
        (sorted(new[x] for x in members), p.costs[i]) for i, members in enumerate(p.sets)
    ],
    MaxSat: lambda p, new: [
        (sorted((new[abs(x)], x < 0) for x in clause), p.weights[i], i in p.hard)
        for i, clause in enumerate(p.clauses)
    ],
    ILP: lambda p, new: [
        *((sorted((new[v], c) for v, c in row.terms), *row[1:]) for row in p.rows),
        *((new[v], p.costs[v - 1], p.lower[v - 1], p.upper[v - 1]) for v in new),
    ],
}


@pytest.mark.parametrize("problem", CONTENTS)
def test_some_renaming_leaves_a_symmetrized_instance_as_it_is(problem):
    generator, made = generator_of(problem), set()
    for seed in range(25):
        p = generator.symmetrized(dice := Dice(seed), generator.unbounded(dice, 5))
        points = range(1, 1 + len(p.items_of(generator.point_part)))
        renamings = (dict(zip(points, each, strict=True)) for each in permutations(points))
        own, *others = (sorted(map(repr, CONTENTS[problem](p, new))) for new in renamings)
        assert own in others, p
        made.add(p)
    assert len(made) > 20


def test_edits_keep_a_symmetry_where_ordinary_ones_lose_it():
    ring = [(v, v % 6 + 1) for v in range(1, 7)]
    start = SteinerTree(7, [*ring, (1, 7), (3, 7), (5, 7)], [2, 4, 6])
    start = start.rebuilt(weights=[9 if 7 in e else 3 + (e in ring[::2]) for e in start.edges])
    generator = generator_of(SteinerTree)
    alike = {generator.mutated_alike(Dice(seed), start) for seed in range(200)} - {None}
    ordinary = {generator.mutated(Dice(seed), start) for seed in range(200)}
    assert len(alike) > 80 and all(has_a_symmetry(steiner_graph(p)) for p in alike)
    assert sum(has_a_symmetry(steiner_graph(p)) for p in ordinary) < len(ordinary) / 2
    assert {4, 7, 8, 10} <= {p.vertices for p in alike}


def test_an_instance_without_a_symmetry_has_no_such_edit():
    spider = VertexCover(7, [[1, 2], [1, 3], [3, 4], [1, 5], [5, 6], [6, 7]])
    assert generator_of(VertexCover).mutated_alike(Dice(), spider) is None


def test_the_symmetries_found_are_those_of_networkx():
    missed = 0
    for graph in networkx.graph_atlas_g()[2:400]:
        rows = (Row(((u, 0), (v, 0)), None) for u, v in graph.edges)
        symmetry = Layout.of((Point(v, ()) for v in graph), rows).symmetry(Dice(1))
        missed += symmetry is None and has_a_symmetry(graph)
        for move in symmetry.moves if symmetry else ():
            assert move != sorted(move) and sorted(move) == list(graph)
            assert all(graph.has_edge(move[u], move[v]) for u, v in graph.edges)
    assert missed < 4  # as for a triangle beside a square, where all vertices look alike


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_can_be_asked_for_such_instances(name):
    generator = generator_of(problem := PROBLEMS[name])
    for seed in range(12):
        p = generator.middling(dice := Dice(seed, 3), generator.unbounded(dice, seed % 7 + 1))
        p = generator.symmetrized(dice, p)
        p = generator.mutated_alike(dice, p) or p
        assert problem.from_json(p.to_json()) == p


def middling(problem):
    generator = generator_of(problem)
    return [generator.middling(d := Dice(i), generator.unbounded(d, 8)) for i in range(100)]


def test_middling_instances_leave_a_choice():
    assert all(2 <= len(p.terminals) <= 6 for p in middling(SteinerTree))
    assert {p.machines for p in middling(MultiprocessorScheduling)} == {2, 3, 4}
    assert all(max(p.weights) <= p.capacity < sum(p.weights) for p in middling(BinPacking))
