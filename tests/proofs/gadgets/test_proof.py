"""What is proved at all sizes, and above all what must not be."""

import subprocess
import sys
from dataclasses import replace
from random import Random

import pytest

from benchmarks.gadget_mutants import faults, loaded, originals
from deciders import Deadline, decide
from problems import (
    ILP,
    QUBO,
    Clique,
    Coloring,
    DominatingSet,
    Every,
    ExactThreeSat,
    FeedbackVertexSet,
    FormulaProblem,
    HittingSet,
    IndependentSet,
    InputError,
    MaxCut,
    MaxTwoSat,
    NaeThreeSat,
    Sat,
    ThreeSat,
    VertexCover,
)
from proofs import prove_bounded, prove_gadgets
from proofs.strengths import BOUNDED
from reductions import gadget_reduction
from reductions.catalogue import catalogue
from reductions.mutants import mutants_of

ORIGINALS = originals()
TRIANGLE_COVER = loaded(ORIGINALS["triangles"]).target
ANY_WIDTH = type(
    "Two",
    (FormulaProblem,),
    {"widest": 2, "exactly": 0, "faults": Every("clause", lambda *literals: any(literals))},
)
NO = VertexCover(2, [(1, 2)], 0)
EDGE, TRIANGLE = {"edge u v": "u-v"}, {"edge u v": "u-v u-w v-w"}


def made(source, target, gadgets, bound=None, no=None):
    return gadget_reduction(source, target, bound, no=no)(lambda: gadgets)


@pytest.mark.parametrize("name", ORIGINALS)
def test_the_catalogue_and_the_examples_are_proved(name):
    proof = prove_gadgets(loaded(ORIGINALS[name]))
    assert (proof.status, proof.items) == ("proved", None)


@pytest.mark.parametrize("name", ORIGINALS)
def test_a_mutant_that_is_proved_is_right(name):
    """benchmarks/gadget_mutants.py tries them all."""
    every, proved = list(mutants_of(ORIGINALS[name], ())), []
    for mutant in Random(0).sample(every, min(len(every), 10)):
        step = loaded(mutant.text)
        if step and prove_gadgets(step, refute=False).status == "proved":
            proved.append(step)
    assert len(proved) < 10
    assert [next(faults(step), None) for step in proved[:1]] in ([], [None])


def test_the_small_instances_do_expose_a_wrong_mutant():
    assert next(faults(loaded(ORIGINALS["3sat-to-coloring"].replace(" e-true", ""))), None)


WRONG = {
    "an isolated vertex": (VertexCover, DominatingSet, TRIANGLE, "k"),
    "a port that no gadget dominates": (
        VertexCover,
        DominatingSet,
        {"edge u v": "u-w v-w"},
        "k + isolated",
    ),
    "a cycle through three gadgets": (
        VertexCover,
        FeedbackVertexSet,
        {"edge u v": "u-v u-w v-w u.b-v.b"},
        "k",
    ),
    "a cycle through inner vertices": (
        VertexCover,
        FeedbackVertexSet,
        {"edge u v": "u->v v->u u.b->w w->v.b v.b->z z->u.c u.c->u.b"},
        "k",
    ),
    "a cycle through the frame": (
        VertexCover,
        FeedbackVertexSet,
        {"frame": "new a b", "vertex x": "x.b-a x.b-b", **TRIANGLE},
        "k",
    ),
    "a triangle of three gadgets": (
        VertexCover,
        TRIANGLE_COVER,
        {"edge u v": "u-v u-w v-w u.b-v.b"},
        "k",
    ),
    "a gain at a port that many share": (
        IndependentSet,
        QUBO,
        {"vertex x": "-9*x", "edge u v": "30*u*v - u - v"},
        "-9*k",
    ),
    "a penalty just too small": (
        VertexCover,
        QUBO,
        {"vertex x": "9*x", "edge u v": "8*~u*~v"},
        "9*k",
    ),
    "a gain where copies differ": (
        NaeThreeSat,
        MaxCut,
        {"variable x": "x-~x:9", "clause x y z": "x-y y-z z-x:1 x-a:1 a-~x:1"},
        "9*variables + 3*clauses",
    ),
    "a repeated literal": (ThreeSat, ExactThreeSat, {"clause x y z": "(x | y | z)"}),
    "exactly = 0, which limits nothing": (ANY_WIDTH, Sat, {"clause": "()", "clause x y": "(x)"}),
    "a loop that is dropped": (
        NaeThreeSat,
        Coloring,
        {"variable x": "x-~x", "clause x y z": "x-y"},
        2,
    ),
    "no gadget for the empty clause": (ThreeSat, Sat, {"clause x y z": "(x | y | z)"}),
    "an empty clause that is no fault": (
        MaxTwoSat,
        ILP,
        {"clause x y": "h <= x + y; maximize h"},
        "k",
        ILP(0, [[[], ">=", 1]]),
    ),
    "a bound below zero": (IndependentSet, VertexCover, EDGE, "vertices - k"),
    "a cap that is too low": (
        IndependentSet,
        ILP,
        {"vertex x": "maximize x", "edge u v": "u + v <= 1"},
        "min(k, vertices)",
    ),
    "a cap that ignores a count": (VertexCover, VertexCover, EDGE, "min(k, 3)"),
    "a bound without k": (VertexCover, VertexCover, EDGE, "vertices"),
    "a bound that goes the wrong way": (VertexCover, IndependentSet, EDGE, "k"),
    "a no that is a yes": (IndependentSet, VertexCover, EDGE, "vertices - k", replace(NO, k=1)),
    "a frame that can save": (
        VertexCover,
        QUBO,
        {"frame": "-a", "vertex x": "x", "edge u v": "~u*~v"},
        "k",
    ),
    "a frame that frees every gadget": (
        VertexCover,
        HittingSet,
        {"frame": "new a", "edge u v": "{u, v, a}"},
        "k",
    ),
}


@pytest.mark.parametrize("name", WRONG)
def test_a_wrong_row_leads_to_a_counterexample(name):
    step = made(*WRONG[name])
    proof = prove_gadgets(step)
    assert proof.status == "refuted"
    instance = step.source.from_json(proof.counterexample)
    if "no instance" in proof.reason or "below 0" in proof.reason:
        with pytest.raises(InputError):
            step(instance)
    else:
        assert {decide(p, workers=1).answer for p in (instance, step(instance))} == {"yes", "no"}


def test_a_wrong_row_is_no_refutation():
    """The bound has a slack that no solution can use, so this reduction is right."""
    step = made(VertexCover, QUBO, {"vertex x": "2*x", "edge u v": "2*~u*~v"}, "2*k + 1")
    proof = prove_gadgets(step, Deadline(0.5))
    assert proof.status == "undecided" and "the frame adds 0 to the energy" in proof.reason


def test_a_wrong_row_is_told():
    proof = prove_gadgets(made(VertexCover, HittingSet, {"edge u v": "{u}"}, "k"), refute=False)
    assert proof.reason == (
        "in the row u = 0, v = 1, the gadget of the edge u-v has no solution, but needs one; "
        "that row stands for u not chosen, v chosen"
    )


HUB = {"frame": "f-g", "vertex v": "v-f", "edge u v": "u-w v-w"}
COVER = {"variable x": "x-~x", "clause x y z": "a-b b-c c-a a-x b-y c-z"}


@pytest.mark.parametrize(
    ("given", "told"),
    [
        (
            (VertexCover, DominatingSet, {"frame": "new f", "edge u v": "u-v u-w v-w u-f"}, "k"),
            "f = 0, the frame leaves one of its vertices undominated",
        ),
        ((VertexCover, DominatingSet, HUB, "k + 1"), "to be dominated from outside"),
        ((ThreeSat, VertexCover, COVER, "variables + 2*clauses"), "with no=, or a gadget with"),
    ],
)
def test_the_reason_names_the_real_obstacle(given, told):
    proof = prove_gadgets(made(*given), refute=False)
    assert proof.status == "undecided" and told in proof.reason


def test_a_quick_search_around_a_row_stays_small(monkeypatch):
    sizes = []

    def never_fails(built, count, scopes, deadline):
        sizes.append(max(count, len(scopes)))

    monkeypatch.setattr("proofs.gadgets.counterexamples._failing", never_fails)
    prove_gadgets(made(VertexCover, DominatingSet, HUB, "k + 1"), quick=True)
    assert max(sizes) == 64


@pytest.mark.parametrize(
    ("step", "reason"),
    [
        (made(Coloring, Coloring, EDGE, "k"), "the number of colours of coloring is not fixed"),
        (made(Clique, Clique, EDGE, "k"), 'needs the key "non-edge", and not "edge"'),
        (made(Clique, Clique, {"non-edge u v": ""}, "k"), "span all gadgets"),
        (made(type("Mine", (VertexCover,), {}), VertexCover, EDGE, "k"), "in local form"),
        (made(VertexCover, type("Mine", (VertexCover,), {}), EDGE, "k"), "in local form"),
    ],
)
def test_what_has_no_local_form_stays_tested(step, reason):
    proof = prove_gadgets(step)
    assert proof.status == "undecided" and reason in proof.reason


def test_the_proof_is_about_the_map_that_runs():
    step = made(VertexCover, VertexCover, EDGE, "k")
    assert prove_gadgets(step).status == "proved"
    assert prove_gadgets(step, Deadline(0)).status == "undecided"
    for change in {"map_instance": lambda p: NO}, {"source": IndependentSet}, {"flips": True}:
        assert prove_gadgets(replace(step, **change)).status == "undecided"


def test_the_command_says_what_is_proved(rsplay):
    done = rsplay("check", "vertex-cover-to-ilp", "--prove", "--quick", "--workers", 1, "--json")
    proof = done.json["proof"]
    assert (done.status, proof["status"], proof["items"]) == (0, "proved", None)
    assert proof["claims"] == ["answer"] and "no proof" not in str(done.json["caveats"])


def test_the_command_confirms_a_fault_that_takes_two_dozen_edges(rsplay, tmp_path):
    (file := tmp_path / "gain.py").write_text(
        "from rsplay import *\n"
        "@gadget_reduction(VertexCover, QUBO, '24*k')\n"
        "def weak():\n"
        "    return {'vertex x': '24*x', 'edge u v': '23*~u*~v'}\n"
    )
    done = rsplay("check", file, "--prove", "--quick", "--workers", 1, "--json")
    assert (done.status, done.json["fault"]) == (1, "no-became-yes")
    assert "should add at least 24" in done.json["proof"]["reason"]


def test_the_list_gives_each_strength(rsplay):
    listed = {
        each["name"]: each["strength"] for each in rsplay("list", "--json").json["reductions"]
    }
    assert {name for name in listed if listed[name] == "proved"} == ORIGINALS.keys() & listed.keys()
    proofs = {name: prove_bounded(step, 3) for name, step in catalogue().items()}
    assert {name for name in proofs if proofs[name].status == "proved"} == set(BOUNDED)
    assert {name for name in listed if listed[name] == "bounded"} == set(BOUNDED)


def test_a_proof_needs_no_solver():
    program = (
        "import sys; from rsplay import prove_gadgets, gadget_table, VertexCover\n"
        "from reductions.catalogue.three_sat_to_qubo import three_sat_to_qubo as step\n"
        "assert prove_gadgets(step).status == 'proved'\n"
        "assert gadget_table(VertexCover(2, [[1, 2]]), [1]).complete\n"
        "assert not {'z3', 'pysat', 'ortools', 'numpy', 'sympy'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", program], check=True)
