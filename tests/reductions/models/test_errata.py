"""The errata on other libraries, each with that library alone, and then as the checker sees it."""

import json
from importlib.metadata import version
from itertools import permutations
from pathlib import Path

import networkx
import pytest

from reductions.checker import check_instance

pytestmark = pytest.mark.filterwarnings("ignore:dwave-networkx is deprecated")
AUDIT = Path(__file__).parents[3] / "benchmarks" / "libraries"
LISTED = {"dwave_networkx": "0.8.19", "dimod": "0.12.24", "qubovert": "1.2.5"}


def library(name):
    found = pytest.importorskip(name, reason="it comes with the extra `models`")
    if version(name) != LISTED[name]:
        pytest.skip(f"the errata speak of {name} {LISTED[name]}")
    return found


def checked(file, name, **instance):
    return check_instance(f"{AUDIT / file}:{name}", json.dumps(instance), workers=1)


def test_leaving_out_a_city_beats_every_tour():
    dnx, dimod = library("dwave_networkx"), library("dimod")
    graph = networkx.complete_graph(6)
    networkx.set_edge_attributes(graph, 1, "weight")
    graph.add_weighted_edges_from([(0, 6, 1), (1, 6, 100)])
    as_dict = dimod.BQM.from_qubo(dnx.traveling_salesperson_qubo(graph))
    routes = [[0, 1, 2, 3, 4, 5, None], *((6, *rest) for rest in permutations(range(6)))]
    states = [{(v, t): int(route[t] == v) for v in graph for t in range(7)} for route in routes]
    for model in as_dict, dimod.generators.traveling_salesperson(graph):
        short, *tours = model.energies(states)
        assert (round(short, 1), round(min(tours), 1)) == (-568.2, -562.7)
    edges = [[u + 1, v + 1] for u, v in graph.edges]
    weights = [weight for *_, weight in graph.edges(data="weight")]
    instance = {"vertices": 7, "edges": edges, "weights": weights, "limit": 106}
    report = checked("of_dwave_networkx.py", "sparse_tour", **instance)
    assert (report.fault, report.to_json()["rounding"]) == ("optimum-lost", False)


def test_a_complete_graph_gets_too_few_colours():
    dnx = library("dwave_networkx")
    with pytest.raises(RuntimeError, match="chromatic number bounds"):
        for n in range(4, 12):  # for which of them depends on the last bit of an eigenvalue
            dnx.min_vertex_color_qubo(networkx.complete_graph(n))


def test_one_direction_is_charged_for_both():
    distances, flows = [[0, 1], [2, 0]], [[0, 1], [0, 0]]
    objective = library("dimod").generators.quadratic_assignment(distances, flows).objective
    assert objective.energy({"x_0_0": 1, "x_0_1": 0, "x_1_0": 0, "x_1_1": 1}) == 2
    assert objective.energy({"x_0_0": 0, "x_0_1": 1, "x_1_0": 1, "x_1_1": 0}) == 1
    report = checked("of_dimod.py", "assignment", distances=distances, flows=flows, limit=1)
    assert (report.fault, report.to_json()["tie"]) == ("optimum-lost", False)


def test_a_job_may_be_left_out():
    jobs = library("qubovert").problems.JobSequencing([1], 2)
    assert not all(map(jobs.is_solution_valid, jobs.to_qubo().solve_bruteforce(True)))
    assert all(map(jobs.is_solution_valid, jobs.to_qubo(A=1.5).solve_bruteforce(True)))
    report = checked("of_qubovert.py", "job_sequencing", weights=[1], machines=2, limit=1)
    assert (report.fault, report.to_json()["tie"]) == ("optimum-lost", True)


def test_a_heavy_edge_is_not_cut():
    halves = library("qubovert").problems.GraphPartitioning({(0, 1): 2})
    assert not any(map(halves.is_solution_valid, halves.to_quso().solve_bruteforce(True)))
    assert all(map(halves.is_solution_valid, halves.to_quso(A=3).solve_bruteforce(True)))
    report = checked("of_qubovert.py", "bisection", vertices=2, edges=[[1, 2]], weights=[2], k=2)
    assert (report.fault, report.to_json()["tie"]) == ("optimum-lost", False)


def test_a_formulation_of_qiskit_passes_with_its_own_decoder():
    pytest.importorskip("qiskit_optimization")
    square = [[1, 2], [2, 3], [3, 4], [1, 4], [1, 3]]
    instance = {"vertices": 4, "edges": square, "weights": [2, 1, 2, 1, 1], "limit": 6}
    assert checked("of_qiskit.py", "sparse_tour", **instance).verdict == "passed"
