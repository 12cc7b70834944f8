"""An `LpProblem` of PuLP. The labels are the names of its variables."""

from typing import Any

from problems.errors import InputError, quoted
from reductions.models.formulation import (
    Constraint,
    Formulation,
    Label,
    Terms,
    Unsupported,
    whole_range,
)

_RELATIONS = {-1: "<=", 0: "=", 1: ">="}
_FILLER = "__dummy"  # the variable that PuLP puts into an empty objective


def read(model: Any, _values: range) -> Formulation:
    import pulp

    if not isinstance(model, pulp.LpProblem):
        raise InputError(f"PuLP's {type(model).__name__} is no LpProblem")
    if model.sos1 or model.sos2:
        raise Unsupported("the model has a special ordered set, which rsplay does not take")
    variables: dict[Label, range] = {}
    for x in model.variables():
        if x.name in variables:
            raise InputError(f"two variables have the name {quoted(x.name)}")
        if x.name != _FILLER:
            variables[x.name] = whole_range(x.name, x.cat == pulp.LpInteger, x.lowBound, x.upBound)
    # PuLP 3.3 lists them on a call, and earlier versions keep them in a dict.
    rows = model.constraints() if callable(model.constraints) else model.constraints.values()
    constraints = [
        Constraint(row.name or place, _terms(row), _RELATIONS[row.sense], 0)
        for place, row in enumerate(rows, start=1)
    ]
    objective = [] if model.objective is None else _terms(model.objective)
    maximize = model.sense == pulp.LpMaximize
    return Formulation(
        variables, objective, constraints, maximize=maximize, has_integers=True, label_of=_name
    )


def _terms(expression: Any) -> Terms:
    terms: Terms = [((x.name,), c) for x, c in expression.items() if x.name != _FILLER]
    return [*terms, ((), expression.constant)]


def _name(variable: Any) -> str:
    """PuLP replaces some characters of a name, such as spaces. The user need not know which."""
    import pulp

    return str(variable).translate(pulp.LpElement.trans)
