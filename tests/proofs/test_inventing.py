"""Inventing reductions. What is found is judged by brute force on the two verifiers."""

from itertools import combinations, product

import pytest

from deciders import Deadline, decide
from problems import (
    Coloring,
    DominatingSet,
    Every,
    FormulaProblem,
    GraphProblem,
    IndependentSet,
    InputError,
    LabellingOf,
    Maximize,
    SubsetOf,
    ThreeSat,
    VertexCover,
)
from proofs import invent, inventing, prove_gadgets
from reductions import gadget_reduction
from reductions.inventing.candidates import Candidate, plans_for
from reductions.inventing.examples import Examples
from reductions.inventing.listing import Form


class ThreeColouring(GraphProblem):
    certificate = LabellingOf("vertices", 3)

    def faults(self, colour):
        yield from (f"{u} and {v} clash" for u, v in self.edges if colour[u] == colour[v])


class FiveColouring(ThreeColouring):
    certificate = LabellingOf("vertices", 5)


class SixColouring(ThreeColouring):
    certificate = LabellingOf("vertices", 6)


class TwoColouring(ThreeColouring):
    certificate = LabellingOf("vertices", 2)


class Dissociation(GraphProblem):
    certificate = SubsetOf("vertices")
    objective = Maximize(len, bound="k")

    def faults(self, chosen):
        for v in self.vertex_range:
            if v in chosen and sum(u in chosen for u in self.neighbours(v)) > 1:
                yield f"{v} has two chosen neighbours"


@pytest.fixture(autouse=True)
def one_pass(monkeypatch):
    monkeypatch.setattr(inventing, "PASSES", 1)


def is_yes(p):
    return any(map(p.accepts, p.candidates()))


def graphs(n):
    pairs = list(combinations(range(1, n + 1), 2))
    return [edges for m in range(len(pairs) + 1) for edges in combinations(pairs, m)]


def test_a_bound_that_counts_the_isolated_vertices():
    found = invent(VertexCover, DominatingSet)
    assert (found.status, found.statement.bound) == ("proved", "k + isolated")
    mapped = found.statement.reduction()
    for p in (VertexCover(4, edges, k) for edges in graphs(4) for k in range(4)):
        assert is_yes(mapped(p)) == is_yes(p)


def test_a_target_with_only_a_verifier_is_tested():
    found = invent(IndependentSet, Dissociation, workers=1)
    assert found.status == "tested" and found.report.verdict == "passed"
    mapped = found.statement.reduction()
    for p in (IndependentSet(3, edges, k) for edges in graphs(3) for k in range(5)):
        assert is_yes(mapped(p)) == is_yes(p)


def test_more_colours_take_a_frame():
    # Doubling each vertex is right on small graphs too, but not on the Kneser graph K(6, 2).
    found = invent(ThreeColouring, SixColouring, workers=1)
    image = found.statement.reduction()(ThreeColouring(2, [[1, 2]]))
    assert image == SixColouring(5, graphs(5)[-1])


def test_a_solver_finds_the_clause_for_colouring():
    found = invent(ThreeSat, Coloring)
    assert (found.status, found.statement.bound) == ("proved", "3")
    mapped = found.statement.reduction()
    assert mapped(ThreeSat(3, [[1, 2, 3]])).vertices == 3 + 2 * 3 + 4
    assert not is_yes(mapped(ThreeSat(1, [[]])))


def test_the_constant_of_a_qubo_is_allowed_for():
    mapped = invent("3sat", "qubo").statement.reduction()
    for clauses in [[1, -2], [2], [-1]], [[-1, -2, -3], [1], [2]], [[1, 1, -1]], [[]]:
        assert is_yes(mapped(p := ThreeSat(3, clauses))) == is_yes(p)


@pytest.mark.parametrize(
    ("true_literals", "target"),
    [({1}, "3sat"), ({2}, "3sat"), ({0, 1}, "3sat"), ({2}, "qubo"), ({1}, "independent-set")],
    ids=str,
)
def test_narrow_clauses_get_their_own_gadgets(true_literals, target):
    class Counting(FormulaProblem):
        widest = 3
        faults = Every("clause", lambda *literals: sum(literals) in true_literals)

    found = invent(Counting, target)
    assert found.status == "proved"
    mapped = found.statement.reduction()
    for clause, other in product([[], [1], [1, 1], [1, -1], [1, 1, 1], [1, 1, -1]], [[1], [1, 1]]):
        for p in Counting(1, [clause]), Counting(1, [clause, other]):
            assert decide(mapped(p), workers=1).answer == ("yes" if is_yes(p) else "no")


def test_an_empty_clause_that_is_no_fault_gets_an_empty_gadget():
    found = invent("max-2sat", "max-2sat")
    assert (found.status, found.statement.gadgets["clause"]) == ("proved", "")


def test_no_gadget_is_listed_that_would_have_to_serve_clauses_of_two_meanings():
    found = invent("1-in-3-sat", Dissociation)
    assert (found.status, found.ruled_out) == ("unknown", 0) and "each width" in found.reason


def test_a_yes_with_something_to_spare_is_rejected():
    # Two clause vertices can dominate three variables, and what that saves hides a no elsewhere.
    [plan] = plans_for(ThreeSat, DominatingSet)
    examples = Examples(plan, Deadline())
    gadgets = {"variable x": "x-~x", "clause x y z": "x-a y-a z-a"}
    assert examples.bound_for(Candidate(plan, gadgets, 1)) is None
    gadgets["variable x"] = "x-~x x-b ~x-b"
    assert examples.bound_for(Candidate(plan, gadgets, 2)) == {"": 0, "variables": 1, "clauses": 0}


def test_what_the_examples_miss_is_refuted_and_kept(monkeypatch):
    monkeypatch.setattr("reductions.inventing.examples._LISTED", 4)
    monkeypatch.setattr("reductions.inventing.examples._DRAWN", 0)
    monkeypatch.setattr(inventing, "solved", lambda *_: ())
    found = invent(ThreeColouring, FiveColouring, workers=1)
    assert found.statement.gadgets["frame"] == "f1-f2"
    assert found.counterexamples[ThreeColouring(4, graphs(4)[-1])] > 5


def test_nothing_is_found_for_an_easy_target(monkeypatch):
    monkeypatch.setattr("reductions.inventing.listing._MOST_CHOICES", 5)
    found = invent(ThreeColouring, TwoColouring, workers=1)
    assert found.status == "unknown" and found.statement is None
    assert found.ruled_out == found.counterexamples.total() > 20


@pytest.mark.parametrize("turns", [True, False])
def test_the_listing_misses_no_gadget(turns):
    # Items 1 and 2 are the ends, and 3 and 4 are inner.
    def like(edges, *swaps):
        new = {a: b for pair in swaps for a, b in (pair, pair[::-1])}
        return frozenset(frozenset(new.get(v, v) for v in edge) for edge in edges)

    form = Form(VertexCover, 0, 2, 1, 2, 0, turns, True)
    listed = {like(sketch.build) for sketch in form.sketches(Deadline())}
    for edges in graphs(4):
        is_joined = {v for edge in edges for v in edge} == {1, 2, 3, 4}
        is_joined &= set(edges) != {(1, 2), (3, 4)}
        if is_joined and (like(edges, (1, 2)) == like(edges)) == turns:
            assert {like(edges), like(edges, (3, 4))} & listed


@pytest.mark.parametrize(
    ("source", "target"), [("sat", "coloring"), ("knapsack", "clique"), ("clique", "tsp")]
)
def test_problems_that_gadgets_cannot_join(source, target):
    with pytest.raises(InputError, match=r"any width|graph"):
        invent(source, target)


def test_a_rule_that_tells_labels_apart_is_refused():
    class Pentagon(GraphProblem):
        certificate = LabellingOf("vertices", 5)
        faults = Every("edge", lambda u, v: (u - v) % 5 in (1, 4))

    with pytest.raises(InputError, match="use a VectorOf"):  # 1, 2, 3, 4, 5 would be a yes
        decide(Pentagon(5, [[1, 2], [2, 3], [3, 4], [4, 5], [1, 5]]))
    for pair in (Pentagon, ThreeSat), (ThreeSat, Pentagon):
        with pytest.raises(InputError, match=r"tells \(1, 3\) from \(1, 2\)"):
            invent(*pair)
    same = gadget_reduction(Pentagon, Pentagon)(lambda: {"edge u v": "u-v"})
    assert "use a VectorOf" in prove_gadgets(same).reason


def test_a_bound_that_the_target_cannot_take_up():
    found = invent(VertexCover, ThreeColouring)
    assert found.status == "unknown" and "no objective" in found.reason
