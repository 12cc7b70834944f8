"""The problems that people formulate, against brute force that is written from their definitions.

Nothing in the brute force calls a verifier or an objective.
"""

from itertools import combinations, islice, pairwise, permutations, product
from math import prod

import networkx
import pytest

import rsplay
from deciders import solve
from deciders.classical.cuts import qubo
from problems import (
    PROBLEMS,
    PUBO,
    InputError,
    Ising,
    Knapsack,
    LongestPath,
    QuadraticAssignment,
    QuadraticKnapsack,
    SparseTSP,
    WeightedClique,
    WeightedVertexCover,
)
from problems.generators import Dice, generator_of


def subsets(items):
    return (set(some) for n in range(len(items) + 1) for some in combinations(items, n))


def vertex_sets(p):
    return subsets(range(1, p.vertices + 1))


def weighed(p, is_allowed):
    return [sum(p.weights[v - 1] for v in some) for some in vertex_sets(p) if is_allowed(some)]


def lengths(p, walks):
    weight = dict(zip(p.edges, p.weights, strict=True))
    weight |= {} if p.directed else {(v, u): w for (u, v), w in weight.items()}
    return [sum(map(weight.get, pairwise(w))) for w in walks if weight.keys() >= {*pairwise(w)}]


def covers(p):
    return weighed(p, lambda some: all(u in some or v in some for u, v in p.edges))


def independent_sets(p):
    return weighed(p, lambda some: not any(u in some and v in some for u, v in p.edges))


def cliques(p):
    return weighed(p, lambda some: set(combinations(sorted(some), 2)) <= set(p.edges))


def dominating_sets(p):
    return weighed(p, lambda s: len(s.union(*(e for e in p.edges if s & {*e}))) == p.vertices)


def set_packings(p):
    for some in subsets(range(len(p.sets))):
        if len(members := [e for i in some for e in p.sets[i]]) == len(set(members)):
            yield sum(p.weights[i] for i in some)


def tours(p):
    rests = permutations(range(2, p.vertices + 1)) if p.vertices > 2 else []
    return lengths(p, ((1, *rest, 1) for rest in rests))


def paths(p):
    vertices = range(1, p.vertices + 1)
    return lengths(p, (path for n in range(p.vertices + 1) for path in permutations(vertices, n)))


def bisections(p):
    for some in vertex_sets(p):
        if len(some) == p.vertices // 2:
            yield sum(w for e, w in zip(p.edges, p.weights, strict=True) if len(some & {*e}) == 1)


def assignments(p):
    cells = list(product(range(len(p.flows)), repeat=2))
    for at in permutations(range(len(p.flows))):
        yield sum(p.flows[i][j] * p.distances[at[i]][at[j]] for i, j in cells)


def loads(p):
    for some in vertex_sets(p):
        if sum(p.weights[v - 1] for v in some) <= p.capacity:
            profits = (c for e, c in zip(p.edges, p.profits, strict=True) if some >= {*e})
            yield sum(p.values[v - 1] for v in some) + sum(profits)


def packings(p):
    for places in product([None, *range(len(p.capacities))], repeat=len(p.weights)):
        items = list(zip(places, p.weights, p.values, strict=True))
        if all(sum(w for at, w, _ in items if at == k) <= c for k, c in enumerate(p.capacities)):
            yield sum(value for at, _, value in items if at is not None)


def spin_energies(p):
    for spins in product([-1, 1], repeat=p.variables):
        yield sum(c * prod(spins[v - 1] for v in {i, j}) for i, j, c in p.terms)


def bit_energies(p):
    for bits in product([0, 1], repeat=p.variables):
        yield sum(c * prod(bits[v - 1] for v in factors) for *factors, c in p.terms)


DEFINITIONS = {
    "weighted-vertex-cover": (min, covers),
    "weighted-independent-set": (max, independent_sets),
    "weighted-clique": (max, cliques),
    "weighted-dominating-set": (min, dominating_sets),
    "weighted-set-packing": (max, set_packings),
    "sparse-tsp": (min, tours),
    "longest-path": (max, paths),
    "graph-bisection": (min, bisections),
    "quadratic-assignment": (min, assignments),
    "quadratic-knapsack": (max, loads),
    "multiple-knapsack": (max, packings),
    "ising": (min, spin_energies),
    "pubo": (min, bit_energies),
}


def small_and_huge(name):
    generator = generator_of(PROBLEMS[name])
    for seed, style in enumerate(["plain", "mixed", "close", "edges"] * 4):
        yield generator.random(Dice(seed, 70 if seed % 3 == 1 else 3, style), seed % 6)
    structured = islice(generator.structured(Dice(1)), 0, 200, 5)
    yield from islice((p for p in structured if generator.count(p) <= 5), 10)


def assert_the_optimum_is_found(p):
    best, values = DEFINITIONS[p.name]
    expected, found = best(values(p), default=None), solve(p, workers=1)
    assert (found.status, found.value) == (
        "infeasible" if expected is None else "optimal",
        expected,
    )


@pytest.mark.parametrize("name", DEFINITIONS)
def test_the_optimum_is_that_of_the_definition(name):
    for p in small_and_huge(name):
        assert_the_optimum_is_found(p)


def test_spins_as_a_cut(monkeypatch):
    monkeypatch.setattr(qubo, "_FIRST_TRY", 0)
    for p in small_and_huge("ising"):
        assert_the_optimum_is_found(p)


def test_a_grid_has_a_tour_just_if_it_has_an_even_number_of_vertices():
    even, odd = (SparseTSP.from_networkx(networkx.grid_2d_graph(3, n)) for n in (6, 3))
    assert (solve(even, workers=1).value, solve(odd, workers=1).status) == (18, "infeasible")


@pytest.mark.parametrize(
    ("instance", "certificate", "fault"),
    [
        (Ising(2, []), [1, 0], "variable 2 has 0, but a spin is -1 or 1"),
        (SparseTSP(3, [[1, 2], [2, 3]]), [1, 2, 3], "no edge leads from 3 to 1"),
        (LongestPath(4, [[1, 2], [3, 4]]), [[1, 2], [3, 4]], "form 2 paths"),
        (LongestPath(4, [[1, 2], [1, 3], [1, 4]]), [[1, 2], [1, 3], [1, 4]], "meet at 1"),
        (LongestPath(2, [[1, 2], [2, 1]], directed=True), [[1, 2], [2, 1]], "cycle 1 -> 2 -> 1"),
        (LongestPath(3, [[1, 2], [3, 2]], directed=True), [[1, 2], [3, 2]], "enter 2"),
    ],
)
def test_faults(instance, certificate, fault):
    (violation,) = instance.violations(certificate)
    assert fault in violation


def test_a_polynomial_has_one_form():
    assert PUBO(3, [[2, 1, 2, 4], [1, 2, -1], [3, 0], [5]]).terms == ((5,), (1, 2, 3))
    with pytest.raises(InputError, match=r"terms\[1\] is empty"):
        PUBO(1, [[1, 1], []])


def test_the_flows_match_the_distances():
    with pytest.raises(InputError, match="flows must be 2 by 2"):
        QuadraticAssignment([[0, 1], [1, 0]], [[0, 1], [1]])


def test_networkx_gets_and_gives_the_weights():
    cover = WeightedVertexCover(3, [[1, 2]], [5, 0, 1], names=["a", "b", "c"])
    assert dict(cover.to_networkx().nodes(data="weight")) == {"a": 5, "b": 0, "c": 1}
    assert SparseTSP(2, [[1, 2]], [7]).to_networkx().edges[1, 2] == {"weight": 7}
    knapsack = QuadraticKnapsack(2, [[1, 2]], [2, 3], [4, 5], [6], 9)
    assert (graph := knapsack.to_networkx()).nodes[2] == {"weight": 3, "value": 5}
    assert QuadraticKnapsack.from_networkx(graph, capacity=9) == knapsack
    assert WeightedVertexCover.from_networkx(cover.to_networkx()) == cover
    assert WeightedClique.from_networkx(networkx.path_graph(2)).weights == (1, 1)


def test_subset_sum_is_the_knapsack():
    assert rsplay.SubsetSum is Knapsack


@pytest.mark.parametrize("name", ["sparse-tsp", "longest-path", "graph-bisection"])
def test_a_dense_graph_with_a_dear_vertex_of_low_degree_is_among_the_families(name):
    def is_lopsided(p):
        outsiders = [v for v in p.vertex_range if len(p.neighbours(v)) == 2]
        dearest = max((p.weight(u, v) for v in outsiders for u in p.neighbours(v)), default=0)
        is_dense = len(p.edges) >= (p.vertices - 1) * (p.vertices - 2) // 2
        return p.vertices >= 7 and is_dense and dearest > 3 * (sum(p.weights) - dearest)

    assert any(map(is_lopsided, islice(generator_of(PROBLEMS[name]).structured(Dice(0)), 400)))
