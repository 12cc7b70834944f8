"""The local forms against the verifiers, and which problems of a user's have one."""

from copy import deepcopy
from dataclasses import dataclass
from itertools import combinations, product

import pytest

import problems
from deciders import Deadline, decide
from deciders.general.backtracking import first_certificate
from problems import (
    ILP,
    Every,
    FormulaProblem,
    GraphProblem,
    InputError,
    LabellingOf,
    Maximize,
    Minimize,
    SetCover,
    SubsetOf,
    VertexCover,
    one_for_each,
    problem_in_file,
)
from problems.generators import Dice, generator_of
from reductions.gadgets.cases import at
from reductions.gadgets.local import _catalogue, local_form
from reductions.gadgets.parts import PARTS
from reductions.gadgets.values import certificate_of


class Cover(GraphProblem):
    certificate = SubsetOf("vertices")
    objective = Minimize(len, bound="k")
    faults = Every("triangle", lambda u, v, w: u or v or w)


class Colours(GraphProblem):
    k: int
    certificate = LabellingOf("vertices", count="k")
    faults = Every("edge", lambda u, v: u != v)


class Closed(GraphProblem):
    directed = True
    certificate = SubsetOf("vertices")
    objective = Maximize(len, bound="k")
    faults = Every("edge", lambda u, v: u <= v)


class Lopsided(GraphProblem):
    certificate = SubsetOf("vertices")
    faults = Every("edge", lambda u, v: u <= v)


class Odd(FormulaProblem):
    widest = 3
    faults = Every("clause", lambda *literals: sum(literals) % 2)


def as_gadgets_make_it(p):
    if type(p) is SetCover:
        p = p.rebuilt(costs=None)
    if type(p) is ILP:
        p = p.rebuilt(lower=None, upper=None)
    if isinstance(p.certificate, LabellingOf):
        return p.rebuilt(k=3)
    return p.objective.bounded(p, None) if p.objective else p


def total(terms, values):
    found = [rule(at(scope, dict(enumerate(values, start=1)))) for scope, rule in terms]
    return None if None in found else sum(found)


@pytest.mark.parametrize(
    "problem",
    [*(getattr(problems, name) for name in _catalogue()), Cover, Colours, Closed, Lopsided, Odd],
)
def test_a_local_form_says_what_the_verifier_says(problem):
    form, generator, verdicts = local_form(problem), generator_of(problem), set()
    tiny = [p for size in range(3) for p in list(generator.tiny(size))[:20]]
    for drawn in *tiny, *(generator.random(Dice(seed), 3 + seed % 3) for seed in range(25)):
        p = as_gadgets_make_it(drawn)
        items, has_labels = p.items_of(p.certificate.part), isinstance(p.certificate, LabellingOf)
        ways = [list(form.terms(p))] if form.terms else []
        if form.rule:
            ways.append([(scope, form.rule) for scope in PARTS[form.part].scopes(p)])
        for values in (
            product((1, 2, 3) if has_labels else (0, 1), repeat=len(items))
            if len(items) < 7
            else ()
        ):
            certificate, expected = certificate_of(p.certificate, items, values), None
            if p.accepts(certificate):
                expected = p.objective_value(certificate) if p.objective and not has_labels else 0
                expected -= sum(values) if form.counts else 0
            verdicts.add(expected)
            assert {total(terms, values) for terms in ways} == {expected}, (p, values)
    assert len(verdicts) > 1


def test_the_rule_for_triangles_is_the_verifier_of_the_example(examples):
    written = problem_in_file(str(examples / "problems/triangle_cover.py"))
    for seed in range(20):
        p = generator_of(Cover).random(Dice(seed), 5)
        q = written(p.vertices, p.edges, p.k)
        assert all(p.accepts(c) == q.accepts(c) for c in p.candidates())


def test_a_rule_is_decided_by_learning_clauses():
    """Plain backtracking would try every colouring of the leaves before it got to the clique."""
    leaves = [(1, v) for v in range(2, 30)]
    p = Colours(34, [*leaves, *combinations(range(30, 35), 2)], 4)
    deadline, found = Deadline(), "nothing"
    with deadline.attempt(2_000_000):
        found = first_certificate(p, deadline)
    assert found is None


def test_without_directions_a_rule_holds_in_every_order():
    assert not Lopsided(2, [[1, 2]]).accepts([2]) and Closed(2, [[1, 2]]).accepts([2])


def test_a_rule_cannot_change_its_mind():
    answers = iter([True, False])

    class Fickle(Closed):
        faults = Every("edge", lambda u, v: next(answers))

    assert [Fickle(2, [[1, 2]]).accepts([]) for _ in range(3)] == [True] * 3


@pytest.mark.parametrize(
    "members",
    [
        {"faults": lambda self, chosen: ()},
        {"violations": lambda self, chosen: ()},
        {"accepts": lambda self, chosen: True},
        {"candidates": lambda self: []},
        {"validate": lambda self: None},
        {"neighbours": lambda self, v: frozenset()},
        {"edges": property(lambda self: ())},
        {"k": property(lambda self: 7)},
        {"__post_init__": lambda self: None},
        {"objective": Minimize(lambda p, chosen: len(chosen) % 7, bound="k")},
        {"objective": Minimize(len, bound="k", signed=True)},
        {"certificate": SubsetOf("edges")},
        {"certificate": type("Even", (SubsetOf,), {})("vertices")},
        {"faults": type("Sly", (Every,), {})("edge", max)},
        {"__annotations__": {"w": tuple}, "w": one_for_each("vertices", default=1)},
        {"__annotations__": {"spare": int}},
        {"__annotations__": {"directed": bool}},
    ],
    ids=lambda members: next(iter(members)),
)
def test_a_class_that_could_mean_something_else_has_none(members):
    assert local_form(type("Other", (Cover,), members)) is None


def test_a_subclass_inherits_a_rule_but_no_form_of_the_catalogue():
    class Helped(Cover):
        def constraints(self, chosen):
            return []

    assert decide(deepcopy(Helped(1, [], 0)), workers=1)  # both leave a cache in the class
    assert local_form(Helped) is not None
    assert local_form(type("Mine", (VertexCover,), {})) is None
    assert local_form(dataclass(frozen=True)(type("Data", (Cover,), {}))) is None


def test_a_rule_that_does_not_suit_its_problem():
    with pytest.raises(InputError, match="needs a FormulaProblem"):
        type("Odd", (Cover,), {"faults": Every("clause", max)})(1, []).accepts([])
    with pytest.raises(InputError, match=r"fails on the arguments \(False, False\): TypeError"):
        type("Odd", (Cover,), {"faults": Every("edge", any)})(2, [[1, 2]]).accepts([])
    with pytest.raises(InputError, match="not 'square'"):
        Every("square", max)
