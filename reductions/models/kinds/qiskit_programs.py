"""A `QuadraticProgram` of qiskit-optimization. The labels are the names of its variables."""

from typing import Any

from problems.errors import InputError
from reductions.models.formulation import Constraint, Formulation, Label, Terms, whole_range

_RELATIONS = {"LE": "<=", "EQ": "=", "GE": ">="}


def read(model: Any, _values: range) -> Formulation:
    from qiskit_optimization import INFINITY, QuadraticProgram

    if not isinstance(model, QuadraticProgram):
        raise InputError(f"{type(model).__name__} is no QuadraticProgram")
    names = [x.name for x in model.variables]

    def terms(linear: Any, quadratic: Any = None) -> Terms:
        found: Terms = [((names[i],), c) for i, c in linear.to_dict().items()]
        pairs = {} if quadratic is None else quadratic.to_dict()
        return found + [((names[i], names[j]), c) for (i, j), c in pairs.items()]

    variables: dict[Label, range] = {}
    for x in model.variables:
        ends = (end if abs(end) < INFINITY else None for end in (x.lowerbound, x.upperbound))
        variables[x.name] = whole_range(x.name, x.vartype.name != "CONTINUOUS", *ends)
    sides = [(row, terms(row.linear)) for row in model.linear_constraints]
    sides += [(row, terms(row.linear, row.quadratic)) for row in model.quadratic_constraints]
    objective = model.objective
    return Formulation(
        variables,
        [*terms(objective.linear, objective.quadratic), ((), objective.constant)],
        [Constraint(row.name, left, _RELATIONS[row.sense.name], row.rhs) for row, left in sides],
        maximize=objective.sense.name == "MAXIMIZE",
        usual=None,
    )
