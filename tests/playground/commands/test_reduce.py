"""rsplay reduce and rsplay list"""

import json
import subprocess
import sys

import pytest

from problems import PROBLEMS

# Its only model is x1 = false, x2 = true, x3 = false.
FORMULA = json.dumps({"variables": 3, "clauses": [[1, 2, 3], [-1, 3], [-3]]})


def test_json_is_exactly_the_image(rsplay):
    result = rsplay("reduce", "subset-sum", "rs", "1 2 = 2", "--json")
    term = "(pll P1(a,1), P2(a,2), (seq Q1(b,2), Q2(a,1), Q3(b,1)))"
    assert (result.status, result.err) == (0, "")
    assert result.json == {"problem": "rs", "term": term, "limit": 4}


@pytest.mark.parametrize(("knapsack", "status"), [("1 2 3 3 5 = 8", 0), ("4 5 6 7 = 3", 1)])
def test_the_output_for_people_can_be_piped_too(rsplay, knapsack, status):
    result = rsplay("reduce", "knapsack", "rs", knapsack)
    assert "knapsack → rs" in result.err
    assert "activities ≤ items + 3" in result.err
    assert rsplay("decide", "-", stdin=result.out).status == status


def test_a_formula_is_scheduled_and_returns_as_a_model(rsplay):
    result = rsplay("reduce", "sat", "rs", FORMULA, "--solve", "--json")
    assert (result.status, result.json["certificate"]) == (0, [-1, 2, -3])
    assert result.json["path"] == ["sat-to-3sat", "3sat-to-knapsack", "knapsack-to-rs"]
    assert rsplay("verify", FORMULA, result.out).status == 0
    image, decision = (json.dumps(result.json[key]) for key in ("image", "image_decision"))
    assert rsplay("verify", image, decision).status == 0
    words = rsplay("reduce", "sat", "rs", FORMULA, "--solve").out
    assert words.endswith("yes: x1 = false, x2 = true, x3 = false\n")


def test_solving_reports_no_and_unknown(rsplay):
    no = rsplay("reduce", "sat", "clique", "p cnf 1 2\n1 0\n-1 0\n", "--solve", "--json")
    assert (no.status, no.json["answer"]) == (1, "no")
    assert "certificate" not in no.json
    late = rsplay("reduce", "sat", "clique", FORMULA, "--solve", "--time-limit", 0)
    assert late.status == 3
    assert "unknown: the clique image is undecided" in late.out


@pytest.mark.parametrize(("limit", "status"), [(3, 0), (2, 1)])
def test_the_limit_reaches_terms_and_graphs(rsplay, limit, status):
    triangle = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"
    for source, text in ("rs", "pll A(a,1), B(a,2)"), ("coloring", triangle):
        assert rsplay("reduce", source, "sat", text, "--limit", limit, "--solve").status == status


def test_a_limit_is_needed_only_to_leave_scheduling(rsplay):
    assert "limit" not in rsplay("reduce", "rs", "rcpsp", "A(a,1)", "--json").json
    refused = rsplay("reduce", "rs", "sat", "A(a,1)")
    assert (refused.status, "--limit" in refused.err) == (2, True)


def test_a_problem_reduces_to_itself(rsplay):
    assert rsplay("reduce", "knapsack", "knapsack", "1 2 = 3").json["weights"] == [1, 2]
    assert rsplay("reduce", "knapsack", "knapsack", "1 2 = 3", "--solve").status == 0


@pytest.mark.parametrize(
    "arguments",
    [
        ("sat", "3-partition", FORMULA),
        ("sat", "halting", FORMULA),
        ("knapsack", "rs", FORMULA),
        ("3sat", "rs", '{"variables": 4, "clauses": [[1, 2, 3, 4]]}'),
        ("sat", "rs", '{"variables": 1000000, "clauses": []}', "--path", "3sat-to-knapsack"),
    ],
)
def test_bad_requests_are_refused(rsplay, arguments):
    result = rsplay("reduce", *arguments)
    assert (result.status, result.out) == (2, "")


def test_a_script_does_not_wait_for_heavy_libraries():
    program = (
        "import sys; from playground.cli import run;"
        f"run(['reduce', 'sat', 'rs', {FORMULA!r}, '--json']); run(['list', '--json']);"
        "sys.exit(len({'sympy', 'pysat', 'ortools', 'hypothesis', 'rich'} & set(sys.modules)))"
    )
    subprocess.run([sys.executable, "-c", program], check=True, capture_output=True)


def test_list_names_problems_and_reductions(rsplay):
    listing, words = rsplay("list", "--json").json, rsplay("list").out
    assert [problem["name"] for problem in listing["problems"]] == list(PROBLEMS)
    names = {step["name"] for step in listing["reductions"]}
    assert names >= {"knapsack-to-rs", "3-partition-to-rs", "rsv-to-sat", "rcpsv-to-rcpsp"}
    assert all(name in words for name in [*names, *PROBLEMS])


def test_the_path_can_be_told(rsplay):
    result = rsplay("reduce", "sat", "rs", FORMULA, "--path", "exact-cover", "--solve", "--json")
    assert "3sat-to-exact-cover" in result.json["path"]
    assert result.json["certificate"] == [-1, 2, -3]
    told = rsplay("reduce", "knapsack", "sat", "1 2 = 2", "--path", "knapsack-to-qubo, ilp")
    assert told.err.startswith("knapsack → qubo → ilp → sat\n")
    for wrong in "3-partition", "halting", "sat-to-nothing":
        assert rsplay("reduce", "sat", "rs", FORMULA, "--path", wrong).status == 2


def test_a_large_image_takes_another_path_unless_it_is_told_not_to(rsplay):
    ring = json.dumps({"vertices": 40, "edges": [[v, v % 40 + 1] for v in range(1, 41)], "k": 14})
    chosen = rsplay("reduce", "dominating-set", "sat", ring, "--json").json
    shortest = rsplay("reduce", "dominating-set", "sat", ring, "--json", "--path", "").json
    assert sum(map(len, chosen["clauses"])) < sum(map(len, shortest["clauses"]))


def test_a_pinned_encoding_is_never_left_for_a_smaller_one(rsplay):
    ring = json.dumps({"vertices": 12, "edges": [[v, v % 12 + 1] for v in range(1, 13)]})
    image = rsplay("reduce", "hamiltonian-cycle", "sat", ring)
    assert image.err.startswith("hamiltonian-cycle → tsp → sat\n")


def test_a_chain_that_keeps_the_optimum_needs_no_limit(rsplay):
    image = rsplay("reduce", "max-cut", "qubo", "a-b b-c c-a")
    assert "limit" not in image.json
    assert rsplay("optimum", "-", "--json", stdin=image.out).json["value"] == -2
    for extra in ["sat", "a-b", "--solve"], ["sat", "a-b"]:
        refused = rsplay("reduce", "max-cut", *extra)
        assert (refused.status, "--limit" in refused.err) == (2, True)


@pytest.mark.parametrize(
    ("source", "target", "text", "status", "value"),
    [
        ("max-cut", "qubo", "a-b:1.5 b-c:0.25 a-c:2", "optimal", 3.5),
        ("vertex-cover", "set-cover", "a-b b-c c-a c-d", "optimal", 2),
        ("rs", "rcpsp", "pll A(a,2), B(a,3), C(b,4)", "optimal", 5),
        ("set-cover", "qubo", '{"elements": 2, "sets": [[1]]}', "infeasible", None),
    ],
)
def test_solving_without_a_limit_finds_the_optimum(source, target, text, status, value, rsplay):
    found = rsplay("reduce", source, target, text, "--solve", "--json").json
    assert (found["status"], found["value"]) == (status, value)
    assert f"\n{status}: " in rsplay("reduce", source, target, text, "--solve").out
    assert rsplay("reduce", source, target, text, "--solve").status == (value is None)


def test_middle_steps_keep_the_names(rsplay):
    told = rsplay("reduce", "vertex-cover", "sat", "a-b b-c", "--limit", 1, "--solve").out
    assert "independent-set  the vertices {a, c}" in told
    assert "a = true, b = false, c = true, x4 = " in told


def test_names_follow_a_chain_for_the_optimum(rsplay):
    path = "a-b b-c a:1 b:2.5 c:1"
    said = rsplay("reduce", "weighted-dominating-set", "qubo", path, "--solve").out
    assert "optimal: weight 2\nthe vertices {a, c}" in said
