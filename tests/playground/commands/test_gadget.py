"""rsplay gadget"""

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
