"""A `Model` of CPMpy. The labels are the names of its variables.

CPMpy makes it linear, by the steps that it takes for its own integer programming solvers.
"""

from typing import Any

from problems.errors import InputError
from problems.fields import from_numpy
from reductions.models.formulation import (
    Constraint,
    Formulation,
    Helper,
    Label,
    Terms,
    Unsupported,
)

_RELATIONS = {"<=": "<=", "==": "=", ">=": ">="}
_SUMS = frozenset({"sum", "wsum"})


def read(model: Any, _values: range) -> Formulation:
    import cpmpy
    from cpmpy.exceptions import CPMpyException
    from cpmpy.transformations.get_variables import get_variables, get_variables_model

    if not isinstance(model, cpmpy.Model):
        raise InputError(f"CPMpy's {type(model).__name__} is no Model")
    own = get_variables_model(model)
    try:
        objective, offset, defining = _linear_objective(model)
        rows = _linear([*model.constraints, *defining])
    except (CPMpyException, NotImplementedError) as error:
        raise Unsupported(f"CPMpy cannot make the model linear: {error}") from None
    labels: dict[str, Label] = {x.name: x.name for x in own}
    added = [x for x in get_variables([objective, *rows]) if x.name not in labels]
    # CPMpy's own names for these depend on all models that it has seen.
    labels |= {x.name: Helper(f"_{i}") for i, x in enumerate(added, start=1)}
    return Formulation(
        {labels[x.name]: range(int(x.lb), int(x.ub) + 1) for x in [*own, *added]},
        [*_terms(objective, labels), ((), offset)] if model.has_objective() else [],
        [_constraint(row, labels) for row in rows],
        maximize=model.has_objective() and not model.objective_is_min,
        has_integers=True,
        label_of=str,
        adds_solutions=bool(added),
    )


def _linear_objective(model: Any) -> tuple[Any, Any, list[Any]]:
    """A sum, a constant, and the constraints that define new variables in the sum."""
    from cpmpy.expressions.globalfunctions import FloatSum
    from cpmpy.expressions.utils import is_num
    from cpmpy.transformations import flatten_model, linearize, negation, safening

    if not model.has_objective():
        return 0, 0, []
    if is_num(model.objective_):
        return 0, model.objective_, []
    if isinstance(model.objective_, FloatSum):
        raise Unsupported("the objective is a FloatSum, and rsplay takes CPMpy's whole sums only")
    objective, safe = safening.safen_objective(model.objective_)
    objective = negation.push_down_negation_objective(objective)
    objective, decomposed = linearize.decompose_linear_objective(objective)
    objective, flat = flatten_model.flatten_objective(objective)
    objective, offset = linearize.only_positive_bv_wsum_const(objective)
    return objective, offset, [*safe, *decomposed, *flat]


def _linear(rows: list[Any]) -> list[Any]:
    from cpmpy.transformations import (
        comparison,
        flatten_model,
        linearize,
        negation,
        normalize,
        reification,
        safening,
    )

    rows = negation.push_down_negation(safening.no_partial_functions(normalize.toplevel_list(rows)))
    rows = flatten_model.flatten_constraint(linearize.decompose_linear(rows))
    rows = reification.reify_rewrite(rows, supported=_SUMS | {"sub"})
    rows = comparison.only_numexpr_equality(rows, supported=_SUMS | {"sub"})
    rows = reification.only_implies(reification.only_bv_reifies(rows))
    return list(linearize.only_positive_bv(linearize.linearize_constraint(rows, supported=_SUMS)))


def _constraint(row: Any, labels: dict[str, Label]) -> Constraint:
    if row.name == "boolval":
        return Constraint(str(row), [], "<=", 0 if row.args[0] else -1)
    if row.name not in _RELATIONS:
        raise Unsupported(f"CPMpy cannot make the constraint {row} linear")
    left, right = row.args
    return Constraint(row.name, _terms(left, labels), _RELATIONS[row.name], right)


def _terms(linear: Any, labels: dict[str, Label]) -> Terms:
    from cpmpy.expressions.core import Operator
    from cpmpy.expressions.utils import is_num

    if is_num(linear):
        return [((), from_numpy(linear))]
    if not isinstance(linear, Operator):
        return [((labels[linear.name],), 1)]
    weights, parts = linear.args if linear.name == "wsum" else ([1] * len(linear.args), linear.args)
    pairs = zip(weights, parts, strict=True)
    return [(x, from_numpy(w) * c) for w, part in pairs for x, c in _terms(part, labels)]
