"""What a report says about a wrong ground state and the right state beside it."""

import json
import re

from problems import QUBO, VertexCover
from reductions import check, reduction
from reductions.checker import check_instance

EDGE = '{"vertices": 2, "edges": [[1, 2]], "k": 0}'


def cover(size, penalty, idle=0, back=None):
    """size·Σx + penalty·Σ(1 - xu)(1 - xv), less its constant, and `idle` free bits."""

    @reduction(VertexCover, QUBO, optimum=True, keeps_answer=False)
    def formulation(g):
        terms = [(v, v, size) for v in g.vertex_range]
        for u, v in g.edges:
            terms += [(u, u, -penalty), (v, v, -penalty), (u, v, penalty)]
        names = [f"x{v}" for v in range(1, g.vertices + idle + 1)]
        return QUBO(g.vertices + idle, terms, names=names)

    formulation.back(back or (lambda g, bits: [v for v in g.vertex_range if bits[v - 1]]))
    return formulation


def test_a_tie_shows_both_states_and_no_bound():
    report = check(cover(1, 1), quick=True)
    data, rows = report.to_json(), dict(report.rows())
    assert (data["fault"], data["tie"]) == ("optimum-lost", True)
    assert data["wrong"]["state"] == {"x1": 0, "x2": 0}
    assert sum(data["right"]["state"].values()) == 1
    assert data["wrong"]["energy"] == data["right"]["energy"] == 0
    assert rows["source"].startswith("VertexCover(2, [[1, 2]])\nhas the optimum 1")
    assert rows["wrong"].startswith("energy 0: ") and "x1" in rows["right"]
    assert "is a no" not in str(report) and "is a yes" not in str(report)
    json.dumps(data)


def test_a_wrong_state_that_is_better_than_every_right_one():
    report = check_instance(cover(3, 1), EDGE)
    data = report.to_json()
    assert (data["tie"], data["wrong"]["energy"], data["right"]["energy"]) == (False, 0, 2)
    assert dict(report.rows())["tie"].endswith("is the best one.")


def test_a_map_back_that_is_never_right():
    report = check_instance(cover(1, 2, back=lambda g, bits: []), EDGE)
    assert (report.to_json()["tie"], report.to_json()["right"]) == (False, None)
    assert "No state at all is right" in dict(report.rows())["tie"]


def test_no_word_on_a_tie_if_the_ground_states_cannot_be_listed():
    report = check_instance(cover(3, 1, idle=40), EDGE)
    assert (report.fault, report.to_json()["tie"]) == ("optimum-lost", None)
    assert dict(report.rows())["tie"].startswith("Unknown")


def test_a_long_state_is_told_by_its_ones():
    rows = dict(check_instance(cover(3, 1, idle=7), EDGE).rows())
    assert rows["wrong"].startswith("energy 0: 0 for all 9 variables")
    assert re.match(r"energy 2: 1 for x[12].*, and 0 for the other \d", rows["right"])
