"""A report on an algorithm or a Turing reduction claims only what was tried, and helps."""

from contextlib import suppress

import pytest

from deciders import decide
from problems import (
    Coloring,
    GraphProblem,
    HamiltonianPath,
    Knapsack,
    MaxCut,
    Minimize,
    MultiprocessorScheduling,
    Partition,
    Sat,
    SteinerTree,
    VectorOf,
    VertexCover,
)
from problems.problem import corner_case_of
from reductions import algorithm, check, turing_reduction
from reductions.checker import check_instance
from reductions.checker.plan import batches_of
from reductions.checker.reporting.account import tried
from reductions.checker.reporting.profile import Profile
from reductions.checker.reporting.tally import Tally, Tried
from reductions.checker.search import check_restated

TRIANGLE = "a-b b-c c-a"


def every_vertex(g):
    return list(g.vertex_range)


@algorithm(Knapsack, polynomial=True)
def by_deciding(p):
    return decide(p).certificate


@turing_reduction(Knapsack, Partition)
def without_asking(p, ask):
    with suppress(BaseException):
        return decide(p).certificate


def only_growth(*arguments):
    return [batch for batch in batches_of(*arguments) if batch.kind == "growth"]


@pytest.mark.parametrize("checked", [by_deciding, without_asking])
def test_the_work_of_a_decider_does_not_pass_as_polynomial(checked):
    report = check_restated(checked, lambda same: same, only_growth, {"quick": True})
    assert report.verdict == "inconclusive" and "deciders.queries.decide, at" in report.reason
    assert report.name.startswith(checked.solve.__name__)


def test_one_instance_shows_no_growth():
    report = check_instance(
        algorithm(VertexCover, ratio=2, polynomial=True)(every_vertex), TRIANGLE
    )
    assert report and "was not measured" in dict(report.rows())["not tried"]


def test_a_refused_instance_is_not_undecided():
    claim = algorithm(VertexCover, precondition=lambda g: not g.edges)(every_vertex)
    report = check_instance(claim, TRIANGLE)
    assert report.reason == "outside the precondition" and "undecided" not in str(report)


def test_a_crash_gets_no_praise():
    report = check(
        algorithm(VertexCover, ratio=2)(lambda g: [g.nothing for _ in g.edges]), quick=True
    )
    assert report.fault == "map-raised" and "optimal" not in str(report)


def test_one_item_is_singular():
    (tally := Tally()).add(Tried("yes", ("", ""), (), b"", b"", 1, 0, (1, 1)))
    assert tried(Profile([], "", items="vertices"), tally).endswith("up to 1 vertex.")


def test_a_value_is_told_in_a_sentence():
    report = check_instance(algorithm(Coloring)(every_vertex), "a-b b-c")
    assert "the number of colours is 3" in str(report)


@pytest.mark.parametrize(
    ("problem", "function", "text", "cure"),
    [
        (VertexCover, lambda g: range(g.k), TRIANGLE, "The algorithm gets no bound"),
        (Coloring, lambda g: {1: 1, 2: 2, 3: 3}, TRIANGLE, "Return a list of the colours"),
        (HamiltonianPath, lambda g: {1, 2, 3}, TRIANGLE, "The order matters"),
        (Sat, lambda f: {1: True}, '{"variables": 1, "clauses": [[1]]}', "the true literals"),
    ],
)
def test_a_slip_gets_its_cure(problem, function, text, cure):
    assert cure in check_instance(algorithm(problem)(function), text).finding.cure


def test_another_none_is_not_blamed_on_the_bound():
    assert not check_instance(algorithm(VertexCover)(lambda g: len(None)), TRIANGLE).finding.cure


def test_no_machines_are_degenerate():
    assert corner_case_of(MultiprocessorScheduling([1], 0)) == "machines = 0"
    assert not corner_case_of(MultiprocessorScheduling([1], 1))


def test_edges_tell_their_weights():
    cut, tree = MaxCut(3, [[1, 2]], [-4]), SteinerTree(3, [[1, 2]], [1], [4])
    assert (cut.weight(2, 1), cut.weight(1, 3), tree.weight(2, 1)) == (-4, 0, 4)


class Roman(GraphProblem):
    certificate = VectorOf("vertices", range(3))
    objective = Minimize(lambda p, c: sum(c.values()), bound="k")

    def faults(self, c):
        for v in self.vertex_range:
            if not c[v] and not any(c[u] == 2 for u in self.neighbours(v)):
                yield "undefended"


def test_dear_optima_do_not_end_the_shrinking():
    """An optimum is at least 2, so five vertices are the fewest that exceed twice that."""
    edges = [[1, v] for v in range(2, 8)] + [[8, v] for v in range(9, 13)]
    ones = algorithm(Roman, ratio=2)(lambda g: [1] * g.vertices)
    report = check(ones, quick=True, instances=[Roman(13, edges).to_json()])
    assert report.counterexample.vertices == 5 and "optimal" in report.to_json()
