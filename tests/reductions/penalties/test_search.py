"""The search for the instances that need most, and the command that tells of it."""

from xml.etree import ElementTree

import pytest

from reductions import penalty_survey

COVER = """
from collections import Counter

@reduction({source}, QUBO, optimum=True, keeps_answer=False)
def cover(g, penalty={default}):
    {first}
    terms = Counter({{(v, v): {weight} for v in g.vertex_range}})
    for u, v in g.edges:
        terms.update({{(u, u): -penalty, (v, v): -penalty, (u, v): penalty}})
    return terms, penalty * len(g.edges)

cover.back(lambda g, x: [v for v in g.vertex_range if x[v]])
"""


@pytest.fixture
def cover(tmp_path):
    def written(source="VertexCover", default=2, weight="1", first=""):
        (path := tmp_path / "cover.py").write_text(COVER.format(**locals()))
        return path

    return written


def test_the_usual_cover_needs_one_at_most(rsplay, cover, tmp_path):
    plot = tmp_path / "plot.svg"
    run = rsplay("penalty", cover(), "--quick", "--workers", 1, "--json", "-o", plot)
    assert (run.status, run.json["status"], run.json["threshold"]) == (0, "searched", 1)
    assert run.json["instance"]["edges"] == [[1, 2]] and run.json["default_fails_at"] == []
    by_size = {size["size"]: size["threshold"] for size in run.json["sizes"]}
    assert [by_size[n] for n in (1, 2, 3, 4)] == [0, 1, 1, 1]
    assert "search and no proof" in "".join(ElementTree.parse(plot).getroot().itertext())


def test_a_default_that_falls_short_from_some_size_on(cover):
    """A vertex costs n, so a single edge needs more than n."""
    survey = penalty_survey(cover(default=3, weight="g.vertices"), quick=True, workers=1)
    assert [size.most.threshold for size in survey.sizes if 2 <= size.items <= 4] == [2, 3, 4]
    assert [size.items for size in survey.failures][:2] == [3, 4]
    assert "falls short on instances with 3" in str(survey)


def test_a_default_that_varies_is_judged_on_each_instance(cover):
    mean = "penalty = penalty or 1 + sum(g.weights) // max(1, g.vertices)"
    path = cover("WeightedVertexCover", None, "g.weight(v)", mean)
    survey = penalty_survey(path, max_bits=3, quick=True, workers=1)
    assert survey.most.threshold <= 7 and "up to 7" in survey.caveat
    failure = survey.failures[0].failure
    weights = failure.instance["weights"]
    assert 1 + sum(weights) // len(weights) == failure.default <= failure.threshold


def test_no_penalty_helps_a_cover_that_is_free(rsplay, cover):
    run = rsplay("penalty", cover(weight="0"), "--quick", "--workers", 1, "--json")
    assert (run.status, run.json["status"], run.json["threshold"]) == (1, "impossible", None)


def test_a_map_that_raises_is_refuted(rsplay, cover):
    run = rsplay("penalty", cover(first="assert g.vertices != 3"), "--quick", "--workers", 1)
    assert run.status == 1 and run.out.startswith("refuted") and "AssertionError" in run.out


def test_the_command_on_one_instance(rsplay, cover):
    run = rsplay("penalty", cover(default=0.5), "--instance", "a-b b-c", "--json")
    assert (run.status, run.json["threshold"], run.json["fraction"]) == (0, 0.5, "1/2")
    assert (run.json["default"], run.json["default_is_right"]) == (0.5, False)
    assert rsplay("penalty", cover(), "--instance", "a-b", "-o", "plot.png").status == 2


def test_a_map_that_ends_its_process_is_bad_input(rsplay, cover):
    run = rsplay("penalty", cover(first="__import__('os')._exit(4)"), "--instance", "a-b")
    assert run.status == 2 and "the map" in run.err


def test_a_file_that_asks_about_itself(rsplay, cover):
    path = cover()
    asking = "from rsplay import penalty_threshold\nprint(penalty_threshold(__file__, 'a-b'))\n"
    path.write_text(path.read_text() + asking)
    assert rsplay("penalty", path, "--instance", "a-b", "--json").json["threshold"] == 1


def test_a_size_at_which_no_penalty_works_says_so(cover):
    """From 3 vertices on, the model sees no edges."""
    file = cover(first="g = g.with_edges([]) if g.vertices > 2 else g")
    rows = {row[0]: row[2:] for row in penalty_survey(file, quick=True, workers=1).table()}
    assert (rows["2"], rows["3"]) == (["1", "2", "right"], ["none works", "2", "wrong"])
