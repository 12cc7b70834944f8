from dataclasses import replace
from itertools import product

import pytest

from problems import (
    PROBLEMS,
    RS,
    Clique,
    IndependentSet,
    InputError,
    Knapsack,
    Partition,
    Sat,
    SetCover,
    VertexCover,
)
from problems.generators import random_instance
from reductions import choose_path, compose, find_path, reduction
from reductions.bounds import evaluated
from reductions.catalogue import catalogue
from reductions.chains import paths
from reductions.chains.paths import named_path
from reductions.sizes import estimated, sizes


def stops(path):
    return " ".join(step.target.name for step in path)


@pytest.mark.parametrize(
    ("source", "released"),
    [
        ("sat", "3sat knapsack rs"),
        ("exact-cover", "knapsack sat"),
        ("vertex-cover", "independent-set sat"),
        ("hamiltonian-cycle", "tsp sat"),
        ("partition", "knapsack sat 3sat coloring"),
        ("clique", "independent-set sat 3sat knapsack rs"),
        ("3sat", "independent-set vertex-cover hamiltonian-cycle tsp"),
    ],
)
def test_newer_reductions_leave_the_released_chains_alone(source, released):
    assert stops(find_path(source, released.split()[-1])) == released


def test_a_single_step_comes_before_a_released_chain():
    direct = reduction(Partition, RS)(lambda p: None)
    assert find_path(Partition, RS, [direct]) == [direct]


@pytest.mark.parametrize(
    "claims", [{"precondition": lambda p: True}, {"keeps_answer": False, "optimum": True}]
)
def test_only_many_one_reductions_are_chained(claims):
    limited = reduction(Clique, SetCover, {"sets": "1"}, **claims)(lambda p: None)
    assert limited not in find_path(Clique, SetCover, [limited])
    assert limited not in choose_path(Clique(60, [], 2), SetCover, [limited])


def padded(copies):
    """A right reduction, with so many empty sets for each vertex."""
    plain = catalogue()["vertex-cover-to-set-cover"]

    def pad(p):
        assert p.vertices * copies < 20_000, "a large image was built"
        return SetCover(len(p.edges), [*plain(p).sets, *[()] * copies * p.vertices], p.k)

    return replace(plain, map_instance=pad, size={**plain.size, "sets": f"{copies + 1}*vertices"})


@pytest.mark.parametrize(
    ("vertices", "copies", "is_kept"),
    [(3, 20, True), (300, 1, True), (300, 20, False), (20_000, 1, True), (20_000, 20, False)],
)
def test_the_shortest_chain_is_left_only_for_a_much_smaller_image(vertices, copies, is_kept):
    line = VertexCover(vertices, [(v, v + 1) for v in range(1, vertices)], 2)
    wasteful = padded(copies)
    assert (choose_path(line, SetCover, [wasteful]) == [wasteful]) == is_kept


def test_a_longer_chain_is_taken_for_its_smaller_image(monkeypatch):
    names = "independent-set-to-vertex-cover", "vertex-cover-to-set-cover"
    monkeypatch.setattr(paths, "catalogue", lambda: {name: catalogue()[name] for name in names})
    size = {"elements": "vertices**2", "sets": "1", "members": "vertices**2"}

    @reduction(IndependentSet, SetCover, size)
    def dense(p):
        assert p.vertices < 100, "a large image was built"
        return SetCover(p.vertices**2, [range(1, p.vertices**2 + 1)], 1)

    sparse = IndependentSet(500, [(1, 2)], 2)
    assert find_path(IndependentSet, SetCover, [dense]) == [dense]
    assert stops(choose_path(sparse, SetCover, [dense])) == "vertex-cover set-cover"


@pytest.mark.parametrize("source", ["sat", "tsp", "knapsack", "rs", "ilp"])
def test_a_chosen_chain_leads_to_its_target(source):
    instance = random_instance(PROBLEMS[source], 5, seed=1)
    for target in {"rs", "qubo", "clique"} - {source}:
        chain = compose(choose_path(instance, target))
        assert (chain.source.name, chain.target.name, chain.is_many_one) == (source, target, True)


def test_a_loose_bound_does_not_put_off_a_good_reduction():
    plain = catalogue()["vertex-cover-to-set-cover"]
    loose = replace(plain, size={name: f"100*({bound})" for name, bound in plain.size.items()})
    line = VertexCover(20_000, [(v, v + 1) for v in range(1, 20_000)], 2)
    assert choose_path(line, SetCover, [loose]) == [loose]


def test_estimates_agree_with_sympy():
    for step in catalogue().values():
        known = dict.fromkeys(sizes(random_instance(step.source, 3, seed=0)), 7)
        assert estimated(step.size, known) == pytest.approx(evaluated(step.size, known)), step


@pytest.mark.parametrize("bound", ["2**2**items", "binomial(items, 2)", "unknown", "items^2"])
def test_a_vast_or_unclear_bound_gives_no_estimate(bound):
    assert estimated({"items": bound}, {"items": 100}) is None


def test_a_path_is_named_by_problems_or_reductions():
    assert stops(named_path(Knapsack, RS, ["jobshop"])) == "jobshop rs"
    assert stops(named_path(Partition, Sat, ["knapsack-to-ilp"])) == "knapsack ilp sat"
    assert stops(named_path(Knapsack, Knapsack, ["knapsack", "partition"])) == "partition knapsack"
    with pytest.raises(InputError, match="knapsack-to-ilp"):
        named_path(Knapsack, RS, ["knapsack-to-ipl"])
    with pytest.raises(InputError, match="unknown problem"):
        named_path(Knapsack, RS, ["halting"])


def test_a_chain_claims_what_all_its_steps_claim():
    first, second = (catalogue()[name] for name in ("max-cut-to-qubo", "qubo-to-ilp"))
    assert (compose([first, second]).optimum, compose([first, second]).parsimonious) == (True, True)
    assert not compose([first, second, catalogue()["ilp-to-sat"]]).optimum
    assert not compose([catalogue()["clique-to-qubo"], second]).parsimonious
    limited = compose([first, replace(second, precondition=lambda p: p.variables < 3)])
    assert [limited.applies_to(first.source(n, [], k=0)) for n in (2, 3)] == [True, False]


def test_no_chain_between_other_problems_passes_through_a_formulated_one():
    assert PROBLEMS.keys() >= paths._NO_DETOURS
    others = PROBLEMS.keys() - paths._NO_DETOURS - {"3-partition"}
    for source, target in product(others, ["qubo", "ilp", "set-cover", "max-cut"]):
        assert paths._NO_DETOURS.isdisjoint(stops(find_path(source, target)).split())
    assert stops(find_path("3sat", "ising")) == "qubo ising"
    assert stops(named_path(Sat, PROBLEMS["qubo"], ["pubo"])) == "3sat pubo qubo"
