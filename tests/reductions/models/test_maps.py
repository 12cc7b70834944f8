"""Maps that return a model, wherever a reduction is used."""

import json
from fractions import Fraction

import pytest

from deciders import decide, solve
from playground import reduction_picture, svg
from problems import ILP, QUBO, InputError, Ising, VertexCover, WeightedIndependentSet
from reductions import check, compose, find_path, from_model, reduction
from reductions.checker import check_instance

PATH = VertexCover(3, [[1, 2], [2, 3]], 1)
EDGE_AND_LONE_VERTEX = VertexCover(3, [[1, 2]], 1)
OPTIMUM = {"optimum": True, "keeps_answer": False}


def energy(p, penalty, unit=1):
    """The usual vertex cover QUBO, with the offset that makes a cover's energy its size."""
    model = {(): len(p.edges) * penalty * unit}
    for v in p.vertex_range:
        model[f"v{v}", f"v{v}"] = (1 - penalty * len(p.neighbours(v))) * unit
    return model | {(f"v{u}", f"v{v}"): penalty * unit for u, v in p.edges}


def chosen(p, values):
    return [v for v in p.vertex_range if values[f"v{v}"]]


def cover(function, back=chosen, target=QUBO, **claims):
    made = reduction(VertexCover, target, **claims)(function)
    made.back(back)
    return made


def tried(made, instance):
    return check_instance(made, json.dumps(instance.to_json()), workers=1)


def test_both_maps_go_by_label_in_a_chain():
    first = cover(lambda p: from_model(energy(p, 2), QUBO, limit=p.k))
    first.forward(lambda p, vertices: {f"v{v}": v in vertices for v in p.vertex_range})
    for chain in compose([first, *find_path(QUBO, Ising)]), compose([first, *find_path(QUBO, ILP)]):
        image = chain(PATH)
        assert chain.map_back(PATH, decide(image).certificate) == [2]
        assert image.accepts(chain.map_forward(PATH, [2]))


def test_a_model_may_end_a_chain_and_a_later_step_gets_a_list():
    first = cover(lambda p: from_model(energy(p, 2), QUBO, limit=p.k))
    same = reduction(QUBO, QUBO)(lambda p: p)
    same.back(lambda p, bits: [bits[0], *bits[1:]])
    before = find_path("independent-set", VertexCover)
    p = before[0].source(3, PATH.edges, 2)
    for chain in compose([*before, first]), compose([*before, first, same]):
        assert sorted(chain.carry_back(p, chain(p), decide(chain(p)).certificate)) == [1, 3]
        assert tried(chain, p).verdict == "passed"


def test_the_map_back_gets_the_decoder_if_it_asks():
    def with_decoder(p):
        return energy(p, 2), 0.5, lambda values: chosen(p, values)

    for back in chosen, lambda p, values, decode: decode(values):
        made = cover(with_decoder, back, **OPTIMUM)
        assert made.carry_back(PATH, made(PATH), solve(made(PATH)).certificate) == [2]
        assert tried(made, PATH).verdict == "passed"


def test_a_tie_is_found_and_told_in_the_users_units():
    report = check(cover(lambda p: energy(p, 1, Fraction(1, 3)), **OPTIMUM), quick=True, workers=1)
    data = report.to_json()
    assert (report.fault, data["tie"], data["rounding"]) == ("optimum-lost", True, False)
    assert "energy 1/3: v1 = 0, v2 = 0" in str(report)
    assert "objective   1/3 + 1/3 v1·v2" in str(report)


def test_the_formula_for_the_optimum_is_in_the_users_units():
    def halved(p):
        return energy(p, 2, 0.5), 10

    right = cover(halved, optimum=lambda p, size: size / 2 + 10, keeps_answer=False)
    assert tried(right, PATH).verdict == "passed"
    report = tried(cover(halved, optimum=lambda p, size: size, keeps_answer=False), PATH)
    assert report.fault == "optimum-differs" and "the image's is 10.5" in str(report)


def test_a_model_without_a_limit_is_told_what_to_claim():
    report = tried(cover(lambda p: energy(p, 2)), PATH)
    assert report.fault == "invalid-image" and "keeps_answer=False" in report.finding.cure


def test_a_map_forward_that_leaves_out_a_variable_is_told_which():
    made = cover(lambda p: from_model(energy(p, 2), QUBO, limit=p.k))
    made.forward(lambda p, vertices: {f"v{v}": 1 for v in vertices})
    report = tried(made, PATH)
    assert report.fault == "forward-rejected" and "'v1' is given no value" in str(report)


# Variables that a library drops


def without_lone_vertices(p):
    lone = {(f"v{v}",) * 2 for v in p.vertex_range if not p.neighbours(v)}
    return {key: c for key, c in energy(p, 2).items() if key not in lone}


def test_a_dropped_variable_hides_no_fault():
    report = tried(cover(without_lone_vertices, **OPTIMUM), EDGE_AND_LONE_VERTEX)
    assert (report.fault, report.to_json()["tie"]) == ("optimum-lost", True)
    assert "v3 = 1" in str(report) and "reads 'v3', which the model lacks" in str(report)


def test_a_map_back_may_choose_the_value_of_a_dropped_variable():
    def back(p, values):
        return [v for v in p.vertex_range if values.get(f"v{v}", 0)]

    assert tried(cover(without_lone_vertices, back, **OPTIMUM), EDGE_AND_LONE_VERTEX)


@pytest.mark.parametrize("target", [QUBO, Ising])
@pytest.mark.filterwarnings("ignore:The map back reads")
def test_a_dropped_variable_makes_no_right_model_wrong(target):
    from problems import MaxCut

    @reduction(MaxCut, target, **OPTIMUM)
    def cut(p):
        return {}, dict(zip(p.edges, p.weights, strict=True))

    cut.back(lambda p, spins: [v for v in p.vertex_range if spins[v] > 0])
    p = MaxCut(4, [[1, 2]], [3], 3)
    assert tried(cut, p).verdict == "passed"
    assert p.accepts(cut.carry_back(p, cut(p), solve(cut(p)).certificate))


def test_the_unknown_bounds_of_a_dropped_integer_refute_nothing():
    import cpmpy

    from problems import Coloring

    @reduction(Coloring, ILP)
    def colours(p):
        x = {v: cpmpy.intvar(1, p.k, name=f"c{v}") for v in p.vertex_range}
        return cpmpy.Model([x[u] != x[v] for u, v in p.edges])

    colours.back(lambda p, values: [values[f"c{v}"] for v in p.vertex_range])
    assert tried(colours, Coloring(3, [[1, 2]], 3)).verdict == "passed"
    assert tried(colours, Coloring(3, [], 3)).verdict == "inconclusive"


def test_a_bit_that_pulp_drops_hides_no_fault():
    pulp = pytest.importorskip("pulp")

    def program(p):
        model = pulp.LpProblem()
        x = {v: model.add_variable(f"v{v}", cat="Binary") for v in p.vertex_range}
        model += pulp.lpSum(x[v] for v in x if p.neighbours(v))
        for u, v in p.edges:
            model += x[u] + x[v] >= 1
        return model

    report = tried(cover(program, target=ILP, **OPTIMUM), EDGE_AND_LONE_VERTEX)
    assert report.fault == "optimum-lost" and "v3 = 1" in str(report)


def test_an_empty_sum_is_an_energy():
    made = cover(lambda p: sum([]), **OPTIMUM)
    assert tried(made, VertexCover(0, [], 0)).verdict == "passed"


# Floats


def test_a_third_that_is_not_quite_a_third_is_a_fault_of_rounding():
    def thirds(unit):
        return cover(lambda p: from_model(energy(p, 4, unit), QUBO, limit=p.k * unit))

    reports = [check(thirds(1 / 3), quick=True, workers=1)]
    assert reports[0].fault == "rounding" and reports[0].to_json()["rounding"] is True
    assert "which is not quite" in " ".join(str(reports[0]).split())
    assert tried(thirds(Fraction(1, 3)), reports[0].counterexample).verdict == "passed"


def test_a_tie_among_thirds_is_a_fault_of_the_idea():
    made = cover(lambda p: energy(p, 1, 1 / 3), optimum=lambda p, k: k / 3, keeps_answer=False)
    report = check(made, quick=True, workers=1)
    assert (report.fault, report.to_json()["rounding"]) == ("optimum-lost", False)


def test_a_rounded_formula_is_a_fault_of_rounding():
    def made(formula):
        return cover(lambda p: energy(p, 2, Fraction(1, 3)), optimum=formula, keeps_answer=False)

    assert tried(made(lambda p, k: k / 3), PATH).to_json()["rounded_fault"] == "optimum-differs"
    assert tried(made(lambda p, k: k / 3.001), PATH).fault == "optimum-differs"
    assert tried(made(lambda p, k: Fraction(k, 3)), PATH).verdict == "passed"


def heaviest(penalty, **claims):
    @reduction(WeightedIndependentSet, QUBO, **OPTIMUM, **claims)
    def made(p):
        model = {(v, v): -float(p.weight(v)) for v in p.vertex_range}
        return model | dict.fromkeys(p.edges, penalty * (1.0 + max(p.weights, default=0)))

    made.back(lambda p, bits: [v for v in p.vertex_range if bits[v]])
    return made


def test_long_numbers_are_told_from_a_penalty_that_is_too_small():
    p = WeightedIndependentSet(2, [[1, 2]], [2**60, 2**60 + 1], 0)
    assert tried(heaviest(2), p).to_json()["rounded_fault"] == "optimum-lost"
    assert tried(heaviest(0.5), p).to_json()["rounding"] is False


def test_a_claim_may_be_made_for_short_numbers_only():
    def has_an_edge(p):
        return p.edges

    made = heaviest(2, max_bits=20, precondition=has_an_edge)
    assert made.precondition_in_words == "the numbers have at most 20 bits, and has an edge"
    assert made.applies_to(WeightedIndependentSet(2, [[1, 2]], [2**20 - 1] * 2, 2**21))
    assert not made.applies_to(WeightedIndependentSet(2, [[1, 2]], [1, 2**20], 0))
    assert not made.applies_to(WeightedIndependentSet(2, [], [1, 1], 0))
    with pytest.raises(InputError, match="max_bits must be"):
        heaviest(2, max_bits=0)


# Commands and pictures

FILE = """
from fractions import Fraction
from rsplay import *

@reduction(VertexCover, QUBO, optimum=True, keeps_answer=False)
def cover(p):
    print("building")
    third = Fraction(1, 3)
    model = {(f"in {v}",): third * (1 - PENALTY * len(p.neighbours(v))) for v in p.vertex_range}
    model |= {(f"in {u}", f"in {v}"): PENALTY * third for u, v in p.edges}
    return model, PENALTY * third * len(p.edges)

cover.back(lambda p, values: [v for v in p.vertex_range if values[f"in {v}"]])
"""


def test_reduce_takes_a_users_model(rsplay, tmp_path):
    (file := tmp_path / "cover.py").write_text(FILE.replace("PENALTY", "2"))
    arguments = "reduce", "vertex-cover", "qubo", "a-b b-c", "--by", str(file)
    result = rsplay(*arguments)
    assert result.json["names"] == ["in 1", "in 2", "in 3"]
    assert "that of the image, over 3, plus 4/3" in result.err
    solved = rsplay(*arguments, "--solve", "--json").json
    assert (solved["certificate"], solved["image_result"]["value"]) == (["b"], "1/3")
    assert rsplay(*arguments, "--solve", "--limit", "1").status == 2


def test_pictures_have_the_labels_and_the_users_energies(rsplay, tmp_path):
    (file := tmp_path / "cover.py").write_text(FILE.replace("PENALTY", "1"))
    drawn = rsplay("draw", "reduction", "a-b", "--by", str(file), "-o", "-").out
    assert "in 2" in drawn and "energy 1/3" in drawn
    instance, picture = '{"vertices": 2, "edges": [[1, 2]], "k": 1}', tmp_path / "fault.svg"
    assert rsplay("check", str(file), "--instance", instance, "--draw", str(picture)).status == 1
    assert "in 2" in picture.read_text() and "energy 1/3" in picture.read_text()


def test_a_picture_shows_a_float_as_python_prints_it():
    made = cover(lambda p: {"v1": 0.1, "v2": 0.1, "v3": 0.1}, **OPTIMUM)
    assert ">0.1<" in svg(reduction_picture(PATH, made))


def test_a_continuous_variable_is_an_error_and_no_refutation():
    pulp = pytest.importorskip("pulp")

    def relaxed(p):
        model = pulp.LpProblem()
        model += 1 * model.add_variable("flow", 0, 1)
        return model

    for function in relaxed, lambda p: from_model(relaxed(p), ILP):
        with pytest.raises(InputError, match=r"^the variable 'flow' is continuous"):
            tried(cover(function, target=ILP), PATH)
