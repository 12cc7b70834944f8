"""Instances as models of dimod and of PuLP. Neither library is needed until it is asked for."""

from collections.abc import Iterable
from fractions import Fraction
from importlib import import_module
from typing import TYPE_CHECKING, Any

from problems.errors import NotApplicable
from problems.parts import HasParts
from problems.text import warn

if TYPE_CHECKING:
    from problems.catalogue.ilp import ILP
    from problems.shapes.quadratic import QuadraticProblem

_SENSES = {"<=": -1, "=": 0, ">=": 1}


def quadratic_model(p: "QuadraticProblem", kind: str) -> Any:
    """A `BinaryQuadraticModel` of the `kind` BINARY or SPIN, with every variable."""
    model = _library("dimod").BinaryQuadraticModel(kind)
    model.add_linear_from((p.name_of(v), 0) for v in p.variable_range)
    numbers = _floats(p, (c for *_, c in p.terms))
    for (i, j, _), c in zip(p.terms, numbers, strict=True):
        if i == j:
            model.add_linear(p.name_of(i), c)
        else:
            model.add_quadratic(p.name_of(i), p.name_of(j), c)
    return model


def constrained_model(p: "ILP") -> Any:
    """A `ConstrainedQuadraticModel`. It minimizes, so an objective to maximize is negated."""
    model, sign = _library("dimod").ConstrainedQuadraticModel(), -1 if p.maximize else 1
    _warn_if_rounded(p)
    for v, low, high in zip(p.variable_range, p.lower, p.upper, strict=True):
        kind = "BINARY" if (low, high) == (0, 1) else "INTEGER"
        model.add_variable(kind, p.name_of(v), lower_bound=low, upper_bound=high)
    *costs, offset = (sign * c for c in _floats(p, [*p.costs, p.offset]))
    model.set_objective([*zip(map(p.name_of, p.variable_range), costs, strict=True), (offset,)])
    for i, (terms, relation, bound) in enumerate(p.rows_with_limit()):
        left = [(p.name_of(v), c) for v, c in terms]
        sense = "==" if relation == "=" else relation
        model.add_constraint_from_iterable(left, sense, bound, label=f"row_{i}")
    return model


def pulp_problem(p: "ILP") -> Any:
    """An `LpProblem`. Its variables have the instance's names, or are x1, x2 and so on."""
    pulp = _library("pulp")
    model = pulp.LpProblem("ilp", pulp.LpMaximize if p.maximize else pulp.LpMinimize)
    _warn_if_rounded(p)
    x: dict[int, Any] = {}
    taken: set[str] = set()
    for v, low, high in zip(p.variable_range, p.lower, p.upper, strict=True):
        name = p.name_of(v)
        name = (name if isinstance(name, str) else f"x{name}").translate(pulp.LpElement.trans)
        while name in taken:  # PuLP has one stand-in for several characters
            name += "'"
        taken.add(name)
        x[v] = model.add_variable(name, low, high, pulp.LpInteger)
    *costs, offset = _floats(p, [*p.costs, p.offset])
    model.setObjective(pulp.LpAffineExpression(list(zip(x.values(), costs, strict=True)), offset))
    for i, (terms, relation, bound) in enumerate(p.rows_with_limit()):
        left = pulp.LpAffineExpression([(x[v], c) for v, c in terms])
        model.addConstraint(pulp.LpConstraint(left, _SENSES[relation], f"row_{i}", bound))
    return model


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        raise NotApplicable(f"this needs the package {name}: pip install {name}") from None


def _floats(p: HasParts, numbers: Iterable[int]) -> list[float]:
    """The numbers in the unit of the file."""
    stored = list(numbers)
    _warn_about(stored)
    return [float(Fraction(number, p.scale)) for number in stored]


def _warn_if_rounded(p: "ILP") -> None:
    rows = p.rows_with_limit()
    _warn_about(
        [*p.lower, *p.upper, *(r.bound for r in rows), *(c for r in rows for _, c in r.terms)]
    )


def _warn_about(numbers: list[int]) -> None:
    if max(map(abs, numbers), default=0).bit_length() > 1023:
        raise NotApplicable("the instance has a number that is too large for a float")
    if (lost := next((n for n in numbers if float(n) != n), None)) is not None:
        warn(f"a float cannot hold {lost}, so the model is rounded, and its optimum may be another")
