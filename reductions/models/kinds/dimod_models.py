"""The models of dimod: in bits or spins, polynomial, with integers, or constrained."""

from typing import Any

from problems.errors import quoted
from reductions.models.formulation import (
    BIT,
    SPIN,
    Constraint,
    Formulation,
    Terms,
    Unsupported,
    in_order,
    over,
    whole_range,
)
from reductions.models.kinds.dicts import terms_of

_VALUES = {"BINARY": BIT, "SPIN": SPIN}
_RELATIONS = {"Le": "<=", "Eq": "=", "Ge": ">="}
_NO_BOUND = 2**53 - 1  # what dimod gives an integer for which none is stated


def read(model: Any, _values: range) -> Formulation:
    import dimod

    if isinstance(model, dimod.BinaryPolynomial):
        return over(terms_of(model), _VALUES[model.vartype.name])
    if isinstance(model, dimod.BinaryQuadraticModel):
        values = _VALUES[model.vartype.name]
        variables = dict.fromkeys(in_order(model.variables), values)
        return Formulation(variables, _terms(model), usual=values)
    if not isinstance(model, dimod.QuadraticModel | dimod.ConstrainedQuadraticModel):
        raise Unsupported(f"rsplay does not take dimod's {type(model).__name__}")
    variables = {label: _range(model, label) for label in in_order(model.variables)}
    if isinstance(model, dimod.QuadraticModel):
        return Formulation(variables, _terms(model), has_integers=True)
    constraints = [_constraint(*each) for each in model.constraints.items()]
    return Formulation(variables, _terms(model.objective), constraints, has_integers=True)


def _terms(model: Any) -> Terms:
    linear: Terms = [((label,), c) for label, c in model.iter_linear()]
    return [*linear, *(((u, v), c) for u, v, c in model.iter_quadratic()), ((), model.offset)]


def _range(model: Any, label: Any) -> range:
    if (kind := model.vartype(label).name) in _VALUES:
        return _VALUES[kind]
    ends = model.lower_bound(label), model.upper_bound(label)
    return whole_range(label, kind == "INTEGER", *(x if abs(x) < _NO_BOUND else None for x in ends))


def _constraint(name: Any, comparison: Any) -> Constraint:
    if comparison.lhs.is_soft():
        raise Unsupported(f"the constraint {quoted(name)} is soft, and rsplay takes only hard ones")
    relation = _RELATIONS[comparison.sense.name]
    return Constraint(name, _terms(comparison.lhs), relation, comparison.rhs)
