"""Tables of the classic gadgets, and of random ones against brute force."""

import random
from itertools import combinations, pairwise, permutations, product

import pytest

from problems import (
    QUBO,
    Coloring,
    DominatingSet,
    FeedbackArcSet,
    GraphProblem,
    HamiltonianCycle,
    HamiltonianPath,
    IndependentSet,
    InputError,
    MaxCut,
    MaxTwoSat,
    SubsetOf,
    VertexCover,
    read_instance,
)
from problems.errors import NotApplicable
from reductions import assert_gadget, gadget_table


def random_edges(dice, n, pairs=combinations):
    return [pair for pair in pairs(range(1, n + 1), 2) if dice.random() < 0.5]


def test_the_or_gate_of_three_colouring():
    """Equal inputs force the output to their colour. Otherwise it can take any."""
    gate = read_instance("x-a y-b a-b a-out b-out", Coloring, 3)
    assert_gadget(gate, ["x", "y", "out"], lambda x, y, out: x != y or out == x)
    assert set(gadget_table(gate, ["x"]).values.values()) == {None}


def test_the_crossover_of_three_colouring():
    """Opposite corners agree, and the two pairs are free (Garey, Johnson and Stockmeyer)."""
    wheel = "m-p m-q m-r m-t p-q q-r r-t t-p"
    rim = "N-p E-q S-r W-t N-a a-p a-E E-b b-q b-S S-c c-r c-W W-d d-t d-N"
    crossover = read_instance(f"{wheel} {rim}", Coloring, 3)
    assert_gadget(crossover, "NSEW", lambda n, s, e, w: n == s and e == w)


def test_the_edge_gadget_of_hamiltonian_cycle_has_three_traversals():
    rails = [f"{end}{i}-{end}{i + 1}" for end in "uv" for i in range(1, 6)]
    gadget = read_instance(" ".join(rails) + " u1-v3 v1-u3 u4-v6 v4-u6", HamiltonianCycle)
    states = {("u6", "u1", "v6", "v1"), ("u6", "u1", None, None), (None, None, "v6", "v1")}
    assert_gadget(gadget, ["u1", "u6", "v1", "v6"], states)


def test_seven_out_of_ten():
    clauses = [[1], [2], [3], [4], [-1, -2], [-1, -3], [-2, -3], [1, -4], [2, -4], [3, -4]]
    table = {state: 7 if any(state) else 6 for state in product((0, 1), repeat=3)}
    assert_gadget(MaxTwoSat(4, clauses, k=10), [1, 2, 3], table)


@pytest.mark.parametrize("seed", range(12))
def test_values_agree_with_brute_force(seed):
    dice = random.Random(seed)
    edges = random_edges(dice, 5)
    weights = [dice.randint(-3, 3) * 10**20 for _ in edges]
    terms = [(*edge, weight) for edge, weight in zip(edges, weights, strict=True)]
    for p in (
        VertexCover(5, edges),
        IndependentSet(5, edges),
        MaxCut(5, edges, weights),
        QUBO(5, terms),
    ):
        values = {}
        for bits in product((0, 1), repeat=5):
            certificate = bits if type(p) is QUBO else [v for v in range(1, 6) if bits[v - 1]]
            if p.accepts(certificate):
                values.setdefault((bits[3], bits[0]), []).append(p.objective_value(certificate))
        best = min if p.objective.sign > 0 else max
        assert gadget_table(p, [4, 1]).values == {s: best(each) for s, each in values.items()}


@pytest.mark.parametrize("seed", range(8))
def test_a_port_may_be_dominated_from_outside(seed):
    p, expected = DominatingSet(5, random_edges(random.Random(seed), 5)), {}
    for state in product((0, 1, "outside"), repeat=2):
        excused = {port for port in (1, 2) if state[port - 1] == "outside"}
        for size in (3, 2, 1, 0):
            for inner in combinations((3, 4, 5), size):
                chosen = {*inner, *(port for port in (1, 2) if state[port - 1] == 1)}
                if all(v in chosen | excused or p.neighbours(v) & chosen for v in range(1, 6)):
                    expected[state] = len(chosen)
    assert gadget_table(p, [1, 2]).values == expected


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("directed", [False, True])
def test_paths_agree_with_all_ways_to_cut_up_an_order(seed, directed):
    edges = random_edges(random.Random(seed), 5, permutations if directed else combinations)
    p, ports, expected = HamiltonianPath(5, edges, directed), (1, 2, 3), set()
    for order, cuts in product(permutations(range(1, 6)), product((0, 1), repeat=4)):
        if all(cut or p.adjacent(*leg) for cut, leg in zip(cuts, pairwise(order), strict=True)):
            places = [0, *(i for i, cut in enumerate(cuts, 1) if cut), 5]
            ends = [(order[a], order[b - 1]) for a, b in pairwise(places)]
            joints = [end for pair in ends for end in pair][1:-1]
            if set(joints) <= set(ports) and not set(ends[0]).isdisjoint(ports):
                state = {}
                for a, b in ends:
                    state[a] = b if b in ports else "inside"
                    if not directed:
                        state[b] = a if a in ports else "inside"
                    elif a not in ports:
                        state[b] = "from inside"
                expected.add(tuple(map(state.get, ports)))
    assert set(gadget_table(p, ports).values) == expected


def test_edges_as_ports():
    table = gadget_table(read_instance("a->b b->a", FeedbackArcSet), ["b-a"])
    assert table.values == {(0,): 1, (1,): 1}


def test_a_verifier_that_takes_only_whole_certificates():
    class Even(GraphProblem):
        certificate = SubsetOf("vertices")

        def violations(self, chosen):
            return ["odd"] if len(chosen) % 2 else []

    assert set(gadget_table(Even(2, []), [1, 2]).values) == {(0, 0), (1, 1)}


@pytest.mark.parametrize(
    ("expected", "told"),
    [
        ({(1,)}, "the row vertex 1 = 0 should have no solution, but has one: the vertices {2}"),
        ({(0,): 1, (1,): 2}, "the row vertex 1 = 1 should have the best value 2, but has 1"),
        ({(0,), (1,), (2,)}, "the row vertex 1 = 2 should have a solution, but has none"),
        (lambda _: 7, "the row vertex 1 = 0 should have the best value 7, but has 1"),
    ],
)
def test_a_wrong_claim_shows_its_row(expected, told):
    with pytest.raises(AssertionError, match=told.replace("{", r"\{")):
        assert_gadget(VertexCover(2, [[1, 2]]), [1], expected)


def test_a_function_gives_truth_values_or_best_values():
    edge = VertexCover(2, [[1, 2]])
    assert_gadget(edge, [1, 2], lambda u, v: bool(u or v))
    assert_gadget(edge, [1, 2], lambda u, v: u + v or None)
    for unclear in (lambda u, v: u or v), (lambda u, v: u != v or 2):
        with pytest.raises(InputError, match="truth values or best values"):
            assert_gadget(edge, [1, 2], unclear)
    with pytest.raises(InputError, match="have no values"):
        assert_gadget(Coloring(1, [], 3), [1], lambda _: 7)


def test_bad_input():
    with pytest.raises(InputError, match="'c' is no vertex of the gadget; they are a, b"):
        gadget_table(read_instance("a-b", VertexCover), "ac")
    with pytest.raises(InputError, match="twice"):
        gadget_table(VertexCover(2, []), [1, "1"])
    with pytest.raises(InputError, match="number of colours"):
        gadget_table(Coloring(2, []), [1])
    with pytest.raises(NotApplicable):
        gadget_table(read_instance("pll A(a,1), B(a,1)"), ["A"])
