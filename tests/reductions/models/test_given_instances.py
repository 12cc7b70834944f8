"""A user's formulation, right or wrong, on an instance that is typed with names and no bound."""

from xml.etree import ElementTree

import pytest

from deciders import solve
from problems import QUBO, Clique, InputError, VertexCover, WeightedIndependentSet
from problems.text import InputWarning
from reductions import check, compose, find_path, penalty_threshold, reduction
from reductions.chains import unchecked
from reductions.checker import check_instance

MAPS = """
from rsplay import from_model
OPTIMUM = dict(optimum=True, keeps_answer=False)

def formulation(function, **claims):
    made = reduction(WeightedIndependentSet, QUBO, **(claims or OPTIMUM))(function)
    made.back(lambda p, x: [v for v in p.vertex_range if x[v]])
    return made

def energy(p, penalty=20):
    graph = p.to_networkx()
    own = {(v, v): -weight for v, weight in graph.nodes(data="weight")}
    return own | dict.fromkeys(graph.edges, penalty)

right = formulation(energy)
counting = formulation(lambda p: energy(p) | {(v, v): -1 for v in p.vertex_range})
tie = formulation(lambda p: (energy(p, 1), 8))
lacking = formulation(lambda p, penalty=1: {(1, 1): -penalty})
indexing = formulation(lambda p: {(v + 0,): -p.weight(v) for v in p.to_networkx()} | energy(p))
raising = formulation(energy)
raising.back(lambda p, x: 1 / 0)
strict = formulation(lambda p: from_model(energy(p), QUBO, limit=-p.k - 1), keeps_answer=True)
lax = formulation(lambda p: from_model(energy(p, 0), QUBO, limit=-p.k), keeps_answer=True)

@reduction(WeightedIndependentSet, ILP, **OPTIMUM)
def no_solution(p):
    return ILP(1, [[[[1, 1]], ">=", 2]])
no_solution.back(lambda p, x: [])
"""
PATH = "a-b b-c a:3 b:7 c:3"  # the middle alone is best


@pytest.fixture
def file(tmp_path):
    (path := tmp_path / "maps.py").write_text(MAPS)
    return path


@pytest.fixture
def solved(rsplay, file):
    def run(name, *more, target="qubo"):
        route = "weighted-independent-set", target, PATH, "--by", f"{file}:{name}"
        return rsplay("reduce", *route, "--solve", "--json", *more)

    return run


def test_a_wrong_map_gives_no_false_answer(solved):
    run = solved("counting")
    assert (run.status, run.json["status"], run.json["value"]) == (3, "feasible", 6)
    assert run.json["bound"] is None and "weight 7, so" in run.json["reason"]
    for run in solved("tie"), solved("no_solution", target="ilp"):
        assert (run.status, run.json["status"]) == (3, "unknown")
        assert "is wrong" in run.json["reason"]
    for name, limit, of_image in ("strict", 7, "no"), ("lax", 8, "yes"):
        run = solved(name, "--limit", limit)
        assert (run.status, run.json["answer"]) == (3, "unknown")
        assert run.json["image_decision"]["answer"] == of_image
        assert "-to-qubo is wrong" in run.json["reason"]


def test_an_exception_blames_the_map(solved):
    run = solved("raising")
    assert run.status == 2 and "-to-qubo raises ZeroDivisionError" in run.err


def test_a_no_or_an_optimum_needs_the_word_of_the_source(solved, monkeypatch):
    assert solved("right").json["status"] == "optimal"
    assert solved("strict", "--limit", 8).json["answer"] == "no"
    monkeypatch.setattr(unchecked, "solve", lambda *_, **__: unchecked.Result("unknown"))
    monkeypatch.setattr(unchecked, "decide", lambda *_, **__: unchecked.Decision("unknown"))
    best, decision = solved("right").json, solved("strict", "--limit", 8).json
    assert (best["status"], decision["answer"]) == ("feasible", "unknown")
    assert "carries over unless" in best["reason"] and "carries over unless" in decision["reason"]


def test_names_do_not_change_what_a_map_does(rsplay, file, solved):
    assert solved("right").json["image"]["names"] == ["a", "b", "c"]
    assert solved("right").json["certificate"] == solved("indexing").json["certificate"] == ["b"]
    for instance in PATH, "2-0 0-1 2:3 0:7 1:3", "3-1 1-2 3:3 1:7 2:3":
        assert rsplay("check", f"{file}:right", "--instance", instance).status == 0
    # All three weigh 13 and break two edges, and the middle weighs 7.
    found = rsplay("penalty", f"{file}:right", "--instance", PATH, "--json").json
    assert (found["threshold"], found["right"]["state"]) == (3, {"a": 0, "b": 1, "c": 0})
    assert found["right"]["mapped_back"] == "mapped back it is ['b']"


def test_a_result_tells_of_variables_that_were_put_back(rsplay, file, solved):
    assert "reads 2, 3, which the model lacks" in solved("lacking").err
    found = rsplay("penalty", f"{file}:lacking", "--instance", PATH, "--json").json
    assert "which the model lacks" in " ".join(found["notes"])
    made = reduction(VertexCover, QUBO, optimum=True)(lambda p: {})
    made.back(lambda p, x: [1] if x[1] else [])
    p = VertexCover(1, [])
    with pytest.warns(InputWarning, match="lowest value"):
        assert made.carry_back(p, made(p), []) == []


def test_check_takes_a_limit_and_minds_none_for_an_optimum(rsplay, file):
    arguments = "check", f"{file}:strict", "--instance", PATH
    assert [rsplay(*arguments, "--limit", k).status for k in (6, 7)] == [0, 1]
    assert rsplay(*arguments).status == rsplay(*arguments[:2], "--limit", 1).status == 2
    for limit in None, 0, 99:
        report = check_instance(f"{file}:counting", PATH, limit=limit)
        assert (report.fault, report.degenerate) == ("optimum-lost", False)


def test_an_image_without_a_solution_is_called_that(file):
    assert "the image has no solution" in check_instance(f"{file}:no_solution", PATH).headline


def test_an_instance_without_a_bound_in_python():
    p = WeightedIndependentSet(2, [[1, 2]], [3, 4])
    chain = compose(find_path("weighted-independent-set", "ising"))
    assert (image := chain(p)).limit is None
    assert chain.carry_back(p, image, solve(image).certificate) == [2]
    with pytest.raises(InputError, match="needs a limit on the size"):
        compose(find_path("clique", "vertex-cover"))(Clique(2, []))


def test_the_guard_for_weights_that_are_all_0():
    @reduction(WeightedIndependentSet, QUBO, optimum=True, keeps_answer=False)
    def scaled(p):
        own = {(v, v): -p.weight(v) * max(p.weights) // max(p.weights) for v in p.vertex_range}
        return own | dict.fromkeys(p.edges, sum(p.weights) + 1)

    scaled.back(lambda p, x: [v for v in p.vertex_range if x[v]])
    assert "guard for weights that are all 0" in str(check(scaled, quick=True, workers=1))


def test_variables_with_changing_labels_go_by_position():
    labels = iter(range(1000))

    @reduction(WeightedIndependentSet, QUBO, optimum=True, keeps_answer=False)
    def with_slack(p, penalty=1):
        s = f"slack {next(labels)}"  # the penalty is on (x1 + x2 + s - 1)**2
        own = {(1, 1): -3 - penalty, (2, 2): -4 - penalty, (s, s): -penalty}
        return own | dict.fromkeys([(1, 2), (1, s), (2, s)], 2 * penalty)

    with_slack.back(lambda p, x: [v for v in p.vertex_range if x[v]])
    found = penalty_threshold(with_slack, WeightedIndependentSet(2, [[1, 2]], [3, 4]))
    assert (found.status, found.threshold) == ("exact", 3)


def test_the_picture_of_a_tie(rsplay, file, tmp_path):
    picture = tmp_path / "tie.svg"
    rsplay("check", f"{file}:tie", "--instance", "a-b a:1 b:1", "--draw", picture)
    text = " ".join(ElementTree.parse(picture).getroot().itertext())
    assert all(each in text for each in ("Mapped back: rejected", "offset = 8", "Tie", "energy 7"))


def test_a_picture_has_a_program_in_its_unit(rsplay):
    program = '{"problem": "ilp", "variables": 1, "rows": [], "costs": [1], "scale": 4}'
    assert ">0.25<" in rsplay("draw", "instance", program, "-o", "-").out
