"""Turing reductions, and oracles that are right but do not help."""

import json

import pytest

from playground import report_picture
from playground.pictures.svg import svg
from problems import RS, Clique, HamiltonianCycle, InputError, Sat, VertexCover
from reductions import assert_reduction, check, turing_reduction
from reductions.checker import check_instance

QUICK = {"quick": True, "workers": 1}
PATH = Clique(3, [[1, 2], [2, 3]], 2)


def on(checked, instance):
    return check_instance(checked, json.dumps(instance.to_json()))


@pytest.mark.parametrize("name", ["cycle_by_paths", "model_by_decisions"])
def test_the_classics_pass(name, examples):
    report = assert_reduction(f"{examples}/claims/oracles.py:{name}", **QUICK)
    assert report.to_json()["asks_for"] == ["decision"] and min(report.tried.values()) > 20


def test_the_oracle_gives_a_path_that_does_not_close(examples):
    report = check(f"{examples}/claims/oracles.py:close_the_path", **QUICK)
    # In a triangle and in a square, every Hamiltonian path closes. A diagonal changes that.
    graph, (call,) = report.counterexample, report.to_json()["oracle"]
    assert (report.fault, graph.vertices, len(graph.edges)) == ("wrong-answer", 4, 5)
    assert call["answer"][0] not in graph.neighbours(call["answer"][-1])
    assert "ask.certificate(HamiltonianPath(4, " in str(report)
    assert "The answer to call 1: valid" in svg(report_picture(report))
    assert on(f"{examples}/claims/oracles.py:close_the_path", graph).to_json()["oracle"] == [call]


def test_every_combination_of_few_answers_is_tried():
    @turing_reduction(Clique, VertexCover)
    def unlucky(g, ask):
        covers = [ask.certificate(VertexCover(n, [[1, 2]])) for n in (2, 3, 4)]
        return covers != [[2], [1], [2]]

    report = on(unlucky, PATH)
    assert [call["answer"] for call in report.to_json()["oracle"]] == [[2], [1], [2]]


def test_a_pass_admits_that_some_answers_were_not_tried():
    def asking(variables):
        return turing_reduction(Clique, Sat)(
            lambda g, ask: bool(ask.certificate(Sat(variables, [])))
        )

    assert "not every answer" in str(on(asking(9), PATH)).replace("\n" + 14 * " ", " ")
    assert not any("oracle" in each for each in on(asking(2), PATH).caveats)


def test_theorem_5_6_fails_as_printed_and_holds_once_mended(examples):
    term = RS("(pll P1(b,3), P2(b,1), (seq P3(a,2), P4(b,3), P5(a,4)))")
    printed = on(f"{examples}/claims/theorem_5_6.py:as_printed", term).to_json()
    assert (printed["fault"], printed["optimal"]["value"]) == ("not-optimal", 9)
    assert printed["returned"]["certificate"]["P1"] == 0
    assert on(f"{examples}/claims/theorem_5_6.py:mended", term)


def linear_search(g, ask):
    return sum(ask(Clique(g.vertices, g.edges, k)) for k in g.vertex_range)


@pytest.mark.parametrize(
    ("claims", "function", "fault"),
    [
        ({"optimum": True, "calls": "vertices"}, linear_search, None),
        ({"optimum": True, "calls": "lg(vertices)"}, linear_search, "calls-exceeded"),
        ({"optimum": True}, lambda g, ask: ask.optimum(g) + 1, "wrong-answer"),
        ({"optimum": True}, lambda g, ask: ask.certificate(g), None),
        ({"optimum": True}, lambda g, ask: ask.certificate(g)[:1], "not-optimal"),
        ({}, lambda g, ask: not ask(g), "wrong-answer"),
        ({}, lambda g, ask: ask.certificate(g)[:1], "certificate-rejected"),
        ({"size": {"vertices": "vertices - 1"}}, lambda g, ask: ask(g), "size-exceeded"),
        ({}, lambda g, ask: ask(Clique(g.vertices, g.edges)), "invalid-question"),
        ({}, lambda g, ask: ask(HamiltonianCycle(g.vertices, g.edges)), "invalid-question"),
    ],
)
def test_each_fault_of_a_self_reduction(claims, function, fault):
    report = on(turing_reduction(Clique, Clique, **claims)(function), PATH)
    assert (report.verdict, report.fault) == ("refuted" if fault else "passed", fault)


def test_a_yes_for_a_no_is_wrong():
    always = turing_reduction(Sat, Sat)(lambda f, ask: True)
    assert on(always, Sat(1, [[1], [-1]])).fault == "wrong-answer"


def test_a_reduction_cannot_catch_the_end_of_its_calls():
    @turing_reduction(Clique, Clique, calls=0)
    def stubborn(g, ask):
        try:
            return ask(g)
        except Exception:
            return True

    assert on(stubborn, PATH).fault == "calls-exceeded"


def test_asking_without_end_is_a_hang():
    @turing_reduction(Sat, Sat)
    def forever(f, ask):
        while ask(f):
            pass
        return False

    report = check(forever, **QUICK)
    assert (report.fault, report.counterexample) == ("map-hung", Sat(1, [[1]]))


def test_outside_the_checker_the_engines_answer():
    @turing_reduction(Clique, VertexCover)
    def told(g, ask):
        edge = VertexCover(2, [[1, 2]], 0)
        return ask(edge), ask.certificate(edge), ask.optimum(edge)

    assert told(PATH) == (False, None, 1)


@pytest.mark.parametrize(
    ("claims", "words"),
    [({"optimum": True}, "no objective"), ({"calls": 1.5}, "formula"), ({"calls": "n"}, "'n'")],
)
def test_a_claim_without_a_meaning_is_refused(claims, words):
    with pytest.raises(InputError, match=words):
        on(turing_reduction(Sat, Sat, **claims)(lambda f, ask: ask(f)), Sat(1, [[1]]))
