"""Edits that keep to a class of instances, and the list of small programs."""

from collections import Counter
from itertools import combinations, permutations, product

import networkx
import pytest

from problems import ILP, TSP, Dice, FeedbackArcSet, MaxCut, VertexCover
from problems.generators import generator_of
from problems.generators.graph_facts import graph_facts


def walk(instance, is_kept, steps=1500):
    """The instances on a random walk that stays within a class, and below eleven items."""
    generator, dice, seen = generator_of(type(instance)), Dice(1), [instance]
    for _ in range(steps):
        other = generator.mutated(dice, seen[-1])
        if is_kept(other) and generator.count(seen[-1]) <= generator.count(other) <= 10:
            seen.append(other)
    return set(seen)


def is_cubic(g):
    return all(len(g.neighbours(v)) == 3 for v in g.vertex_range)


def is_tournament(g):
    return all(g.adjacent(u, v) != g.adjacent(v, u) for u, v in combinations(g.vertex_range, 2))


def is_metric(p):
    trios = permutations(p.city_range, 3)
    return all(p.distance(u, w) <= p.distance(u, v) + p.distance(v, w) for u, v, w in trios)


@pytest.mark.parametrize(
    ("start", "is_kept"),
    [
        (VertexCover(4, list(combinations(range(1, 5), 2))), is_cubic),
        (FeedbackArcSet(3, [[1, 2], [2, 3], [3, 1]]), is_tournament),
        (TSP([[0, 2, 3], [2, 0, 4], [3, 4, 0]]), is_metric),
    ],
)
def test_edits_move_and_grow_within_a_class(start, is_kept):
    seen = walk(start, is_kept)
    assert len(seen) > 50 and max(map(generator_of(type(start)).count, seen)) == 10


def test_new_edges_take_over_the_weights_of_old_ones():
    start, generator = MaxCut(4, [[1, 2], [2, 3], [3, 4]], [7, 7, 7]), generator_of(MaxCut)
    weights = Counter(w for seed in range(100) for w in generator.edited(Dice(seed), start).weights)
    assert list(weights) == [7]


def test_graph_facts_agree_with_networkx():
    for graph in networkx.graph_atlas_g()[2:210]:
        if graph.edges:
            facts, g = graph_facts(list(map(list, graph.edges))), networkx.Graph(graph.edges)
            assert facts["connected"] == networkx.is_connected(g)
            assert facts["a forest"] == networkx.is_forest(g)
            assert facts["bipartite"] == networkx.is_bipartite(g)
            assert facts["regular"] == networkx.is_regular(g)
            assert facts["without triangles"] == (not any(networkx.triangles(g).values()))


def test_every_small_program_with_one_row_is_listed():
    def in_any_order(p):
        (row,) = p.rows
        columns = sorted((dict(row.terms).get(v, 0), p.upper[v - 1]) for v in p.variable_range)
        return tuple(columns), row.relation, row.bound

    listed = (p for size in range(9) for p in generator_of(ILP).distinct(size))
    found = {in_any_order(p) for p in listed if p.variables == 2 and len(p.rows) == 1}
    expected = set()
    for a, b, u, v in product(range(-3, 4), range(-3, 4), range(1, 5), range(1, 5)):
        if 2 + 3 + abs(a) + abs(b) + (u - 1) + (v - 1) <= 8:
            totals = [a * x + b * y for x in (0, u) for y in (0, v)]
            for relation, bound in product(["<=", "=", ">="], range(min(totals), max(totals) + 1)):
                expected.add((tuple(sorted([(a, u), (b, v)])), relation, bound))
    assert found == expected
