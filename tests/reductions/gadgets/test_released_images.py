"""Stored refutations rest on the images of the catalogue, so gadgets must keep giving them."""

import json
from dataclasses import replace
from hashlib import sha256
from itertools import combinations, product

import pytest

from problems import FormulaProblem, GraphProblem
from reductions.catalogue import catalogue
from reductions.naming import with_names


def sources(problem):
    """Each with names and without. The bounds go from 0 to beyond all that can be reached."""
    if issubclass(problem, FormulaProblem):
        literals = 1, -1, 2, -3
        clauses = [c for n in range(problem.widest + 1) for c in product(literals, repeat=n)]
        shapes = [(0, []), (0, [[]]), (4, clauses[1:]), (4, clauses), *((3, [c]) for c in clauses)]
    elif issubclass(problem, GraphProblem):
        pairs = list(combinations(range(1, 5), 2))
        shapes = [(0, []), *((4, edges) for n in range(7) for edges in combinations(pairs, n))]
    else:
        shapes = [(0, []), *((3, sets) for sets in product([(), (1,), (1, 2), (2, 3)], repeat=3))]
    for (count, parts), k in product(shapes, (0, 2, 5, 10**20) if problem.objective else [None]):
        p = problem(count, parts) if k is None else problem(count, parts, k)
        yield from (p, replace(p, names=["b", "a_1", 0, "x"][:count]))


def digest(name):
    step = catalogue()[name]
    images = [with_names([step], [p, step(p)])[1].to_json() for p in sources(step.source)]
    return sha256(json.dumps(images).encode()).hexdigest()[:12]


# Computed with release 4e2dae1, in which these maps were functions.
RELEASED = {
    "1-in-3-sat-to-qubo": "62e83fd65bf8",
    "3sat-to-1-in-3-sat": "ffb3f19c28f7",
    "3sat-to-coloring": "04fdf2289d55",
    "3sat-to-max-2sat": "189692459f37",
    "3sat-to-nae-3sat": "fb72f534fcd1",
    "3sat-to-qubo": "ed7718d98b66",
    "3sat-to-vertex-cover": "52a0700ce8fd",
    "clique-to-ilp": "dc1511cdd725",
    "clique-to-qubo": "5373b61c23ea",
    "independent-set-to-ilp": "7188857d4bed",
    "independent-set-to-qubo": "cfc99c071efd",
    "independent-set-to-set-packing": "228a4ab05b8a",
    "max-2sat-to-ilp": "b02309ade53c",
    "max-2sat-to-qubo": "fe4020379f2d",
    "nae-3sat-to-3sat": "0a85db3185ba",
    "nae-3sat-to-max-cut": "445795341736",
    "set-packing-to-independent-set": "5f942196ce0a",
    "set-packing-to-qubo": "de6b0722df20",
    "vertex-cover-to-dominating-set": "d1d5b02c1ad9",
    "vertex-cover-to-feedback-vertex-set": "519776305616",
    "vertex-cover-to-hitting-set": "457bcb233689",
    "vertex-cover-to-ilp": "26b64ababad9",
    "vertex-cover-to-qubo": "6bf16664c192",
    "vertex-cover-to-set-cover": "57ea70d6fc3b",
}


@pytest.mark.parametrize("name", RELEASED)
def test_the_images_are_those_of_the_release(name):
    assert digest(name) == RELEASED[name]
