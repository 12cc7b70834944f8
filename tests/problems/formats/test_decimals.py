"""Decimals are scaled exactly, and answers come in the file's own unit."""

import json
import pickle
from decimal import Decimal
from fractions import Fraction

import pytest

from problems import TSP, InputError, LabellingOf, Minimize, NumberProblem, read_instance
from problems.decimals import exact, scale_for, scaled, unscaled
from problems.objectives import value_in_unit

# The only trip has the length 0.1 + 0.2 + 0.000000000000000000004, which no float holds.
ROWS = [[0, 10**20, 4], [10**20, 0, 2 * 10**20], [4, 2 * 10**20, 0]]
TRIP = json.dumps({"problem": "tsp", "distances": ROWS, "scale": 10**21})
LENGTH = "0.300000000000000000004"
SACK = '{"weights": [15, 15], "values": [25, 12], "capacity": 20, "scale": 10}'


@pytest.mark.parametrize("word", ["0", "-0.0", "+3.", ".5", "-.050", "1e3", "12.5E-07", "100e-2"])
def test_a_word_is_the_number_that_python_s_fractions_read(word):
    number = exact(word, "it")
    scale = scale_for([number])
    assert number == Fraction(word) == unscaled(*scaled([number], scale), scale)


@pytest.mark.parametrize("word", ["", ".", "-", "1e", "nan", "1_0", "1/2", "1e999999999", "1e-101"])
def test_other_words_are_refused(word):
    with pytest.raises(InputError):
        exact(word, "it")


def test_the_scale_stays_with_the_instance():
    trip = read_instance(TRIP, limit=1)
    assert trip.limit == 10**21
    for copy in TSP.from_json(trip.to_json()), pickle.loads(pickle.dumps(trip)), trip.rebuilt():
        assert copy.scale == 10**21
    assert "scale" not in TSP([[0]], 0, scale=1).to_json()


@pytest.mark.parametrize("scale", [0, 3, -10, 1.0, "10", True])
def test_a_scale_must_give_decimals(scale):
    with pytest.raises(InputError, match="the scale"):
        read_instance(json.dumps({"distances": [[0]], "scale": scale}), limit=1)


def test_a_limit_is_rounded_so_that_the_answer_stays():
    assert read_instance(SACK, limit=Decimal("2.51")).goal == 26
    assert read_instance('{"distances": [], "scale": 10}', limit=Decimal("2.59")).limit == 25
    assert read_instance("A(a,3)", limit=Fraction(7, 2)).limit == 3


def test_a_count_has_no_unit():
    class Boxes(NumberProblem):
        certificate = LabellingOf("weights", count="k")
        objective = Minimize(lambda p, labels: labels.highest, bound="k")

    boxes = read_instance('{"weights": [15], "scale": 10}', Boxes, limit=2)
    assert boxes.k == value_in_unit(boxes, 2) == 2


def test_answers_are_in_the_unit(rsplay):
    assert f"optimal: length {LENGTH}\n" in rsplay("optimum", TRIP).out
    assert f'"value": {LENGTH}, "bound": {LENGTH}' in rsplay("solve", TRIP, "--json").out
    assert f"of length {LENGTH}" in rsplay("decide", TRIP, "--limit", LENGTH).out
    assert rsplay("decide", TRIP, "--limit", "0.3000000000000000000039").out.startswith("no")
    refused = rsplay("verify", TRIP, "[1,2,3]", "--limit", "0.3").out
    assert f"the length is {LENGTH}, more than the limit 0.3\n" in refused
    assert "weigh 3, more than the capacity 2\n" in rsplay("verify", SACK, "[0,1]").out
    trace = rsplay("solve", SACK, "--via", "decision", "--trace").out
    assert "optimum in 0..3.7; at least 1.9? yes" in trace and "the optimum is 2.5" in trace
