"""rsplay gadget"""

import json
import re
from collections import Counter

from playground.reports.found_gadgets import say_found_gadget
from reductions import find_gadget

TRIANGLE = "gadget", "u-v u-w v-w", "--ports", "u, v", "--problem"


def test_the_json_has_a_row_for_each_state_with_a_solution(rsplay):
    table = rsplay(*TRIANGLE, "independent-set", "--limit", "3", "--json").json["table"]
    rows = [(row["state"], row["value"]) for row in table]
    assert rows == [([0, 0], 1), ([0, 1], 1), ([1, 0], 1)]


def test_a_problem_of_ones_own(rsplay, examples):
    table = rsplay(*TRIANGLE, f"{examples}/problems/triangle_cover.py", "--json").json["table"]
    assert [row["value"] for row in table] == [1, 1, 1, 2]


def test_decimal_values_keep_their_unit(rsplay):
    gadget = '{"problem": "qubo", "variables": 2, "terms": [[1, 2, -5]], "scale": 10}'
    table = rsplay("gadget", gadget, "--ports", "1", "--json").json["table"]
    assert [row["value"] for row in table] == [0, -0.5]


def test_each_row_is_drawn(rsplay, tmp_path):
    rsplay(*TRIANGLE, "dominating-set", "--draw", str(tmp_path / "rows.svg"))
    drawn = (tmp_path / "rows.svg").read_text()
    assert "u = outside, v = outside" in drawn and drawn.count(">size ") == 9


def test_a_table_that_time_cuts_short_says_so(rsplay):
    done = rsplay(*TRIANGLE, "vertex-cover", "--time-limit", "0", "--json")
    assert done.status == 3 and done.json["complete"] is False


def test_a_gadget_that_is_found_can_be_given_back(rsplay):
    found = rsplay("gadget", "--find", "x ^ y", "--problem", "qubo", "--json").json
    table = rsplay("gadget", json.dumps(found["instance"]), "--ports", "x,y", "--json").json
    best = [row["state"] for row in table["table"] if row["value"] == found["best"]]
    assert found["status"] == "smallest" and best == [[0, 1], [1, 0]]


def test_the_exit_statuses_of_finding(rsplay):
    find = "gadget", "--find", "x | y", "--problem"
    assert rsplay(*find, "max-cut").status == 1
    assert rsplay(*find, "clique").status == rsplay(*find, "qubo", "--ports", "x").status == 2
    late = rsplay(*find, "coloring", "--time-limit", "0", "--json")
    assert (late.status, late.json["status"], late.json["ruled_out"]) == (3, "unknown", [])


def test_among_clauses_a_caret_is_no_exclusive_or(rsplay):
    assert rsplay("decide", "(x | y) ^ (x | z)").status == 2


def test_a_clause_that_repeats_is_shown_once(capsys):
    found = find_gadget("x | y | z", "max-2sat")
    say_found_gadget(found)
    lines = re.findall(r"(\d+) times?: (.*)", capsys.readouterr().out)
    shown = {clause: int(times) for times, clauses in lines for clause in clauses.split(" & ")}
    assert shown == Counter(found.text.split(" & ")) and max(shown.values()) > 1
