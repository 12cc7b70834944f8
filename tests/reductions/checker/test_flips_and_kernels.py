"""Reductions that flip the answer, are kernels, or preserve approximation."""

import json

import pytest

from problems import IndependentSet, InputError, Sat, SetPacking, VertexCover
from problems.errors import NotApplicable
from reductions import assert_reduction, check, compose, find_path, reduction, unchanged
from reductions.chains.paths import named_path
from reductions.checker import check_instance

QUICK = {"quick": True, "workers": 1}


def flip(source, target):
    return reduction(source, target, flips=True)(lambda p: p)


@pytest.mark.parametrize(
    "name", ["konig.py:cover_or_matching", "buss.py:buss", "l_reductions.py:bounded_degree"]
)
def test_the_classics_pass_without_a_note(name, examples):
    assert assert_reduction(f"{examples}/claims/{name}", **QUICK).notes == ()


def test_konigs_theorem_fails_on_a_triangle(examples):
    report = check(f"{examples}/claims/konig.py:in_any_graph", **QUICK)
    triangle = VertexCover(3, [[1, 2], [1, 3], [2, 3]], 1)
    assert (report.fault, report.counterexample) == ("wrong-answer", triangle)
    assert report.headline.startswith("a no-instance stays a no-instance")


def test_no_chain_takes_a_flip_for_a_reduction_that_keeps_the_answer():
    step = flip(VertexCover, SetPacking)
    assert not step.keeps_answer and not step.is_many_one
    assert step not in find_path(VertexCover, SetPacking, [step])
    with pytest.raises(NotApplicable, match="does not claim to keep the answer"):
        named_path(VertexCover, SetPacking, [step.name], [step])


def test_two_flips_keep_the_answer_but_no_certificate():
    same = reduction(Sat, Sat)(lambda f: f)
    same.back(unchanged)
    once, twice = compose([same, flip(Sat, Sat)]), compose([flip(Sat, Sat), same, flip(Sat, Sat)])
    assert (once.flips, once.keeps_answer) == (True, False)
    assert (twice.flips, twice.keeps_answer, twice.map_back) == (False, True, None)


def test_a_flip_has_no_certificates_to_map():
    (step := flip(Sat, Sat)).back(unchanged)
    with pytest.raises(InputError, match="no certificates to map"):
        check(step)


def test_the_rules_of_buss_give_no_linear_kernel(examples):
    report = check(f"{examples}/claims/buss.py:linear_kernel", **QUICK)
    assert (report.fault, report.counterexample.k) == ("size-exceeded", 2)
    assert report.finding.detail == "vertices: the image has 5, and 2*k is 4"


def test_the_complement_of_a_clique_of_five_is_four_times_too_large(examples):
    report = check(f"{examples}/claims/l_reductions.py:any_degree", workers=1)
    graph = report.counterexample
    assert (report.fault, graph.vertices, len(graph.edges)) == ("ratio-exceeded", 5, 10)
    assert graph.k is None and "α times" in report.headline


@pytest.mark.parametrize(("beta", "fault"), [(2, None), (1.5, "ratio-exceeded")])
def test_beta_is_about_the_solutions_that_are_not_optimal(beta, fault):
    @reduction(IndependentSet, VertexCover, l_reduction=(1, beta), keeps_answer=False)
    def complement(g):
        return VertexCover(g.vertices, g.edges)

    @complement.back
    def all_or_nothing(g, cover):
        return [v for v in g.vertex_range if v not in cover] if len(cover) == 1 else []

    # A cover of two is off by 1, and the empty set by 2.
    path = json.dumps(IndependentSet(3, [[1, 2], [2, 3]]).to_json())
    report = check_instance(complement, path)
    assert (report.fault, report.to_json()["worst_beta"]) == (fault, 2)


def test_the_constants_of_a_chain_multiply():
    steps = [
        reduction(VertexCover, VertexCover, l_reduction=pair)(abs) for pair in [(2, 3), (5, 7)]
    ]
    assert compose(steps).l_reduction == (10, 21)


@pytest.mark.parametrize(
    ("target", "constants", "words"),
    [
        (VertexCover, 2, "pair"),
        (VertexCover, (1, 0), "positive"),
        (Sat, (1, 1), "no objective"),
        (VertexCover, (1, 1), "needs a map back"),
    ],
)
def test_an_l_reduction_without_a_meaning_is_refused(target, constants, words):
    with pytest.raises(InputError, match=words):
        check(reduction(VertexCover, target, l_reduction=constants)(abs))
