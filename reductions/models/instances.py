"""From a formulation to an instance, whose numbers are whole."""

from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from itertools import chain, product
from math import ceil, floor, lcm, prod
from typing import Any

from problems import ILP, PUBO, QUBO, Ising, Problem, Sat
from problems.decimals import Exact
from problems.errors import InputError, quoted
from problems.formats.fitting import ask_the_same
from problems.shapes.linear import Row, ScaledRow
from reductions.constructions.circuit import Circuit
from reductions.constructions.programs import circuit_of, digits_in
from reductions.models.floats import exact
from reductions.models.formulation import BIT, SPIN, Formulation, Label, Terms, coefficient
from reductions.models.labels import Decoder, Labelling, is_scale, names_for
from reductions.models.products import without_products

Polynomial = dict[tuple[int, ...], Exact]  # in the variables of the instance


def takes_models(target: type[Problem]) -> bool:
    """Whether a model can stand for an instance of this problem."""
    return is_energy(target) or issubclass(target, ILP) or is_formula(target)


def is_energy(target: type[Problem]) -> bool:
    """Whether the problem is about a polynomial in bits or spins, and has no constraints."""
    return issubclass(target, QUBO | Ising | PUBO)


def is_formula(target: type[Problem]) -> bool:
    """Whether the problem is SAT, perhaps with short clauses."""
    return ask_the_same(target, Sat)


def plain_values(target: type[Problem]) -> range:
    """The values of the variables of a model that does not state them, such as a dict."""
    return SPIN if issubclass(target, Ising) else BIT


def instance_of(model: Formulation, target: type[Problem], decoder: Decoder | None = None) -> Any:
    """The instance, which remembers its `library_model`."""
    if is_formula(target):
        image, labelling = _formula(model, target)
    elif model.clauses:
        raise InputError(f"the model is a formula, so its target must be sat, not {target.name}")
    else:
        image, labelling = (_program if issubclass(target, ILP) else _energy)(model, target)
    image.library_model = replace(labelling, decoder=decoder)
    return image


def with_dropped(image: Any, labels: Iterable[Label]) -> Any:
    """The instance of the same model with these further variables, which have no coefficient."""
    labelling: Labelling = image.library_model
    model = labelling.formulation
    more = {label: model.range_if_dropped(label)[0] for label in labels}
    model = replace(model, variables=model.variables | more, dropped=(*model.dropped, *more))
    return instance_of(model, type(image), labelling.decoder)


def _formula(model: Formulation, target: Any) -> tuple[Any, Labelling]:
    if not model.constraints and model.limit is None and set(model.variables.values()) <= {BIT}:
        if model.objective:
            raise InputError(f"the model has only an objective, and {target.name} has none")
        count = len(model.variables)
        image = target(count, model.clauses, names=names_for(model.as_shown(model.variables)))
        return image, Labelling(model, (BIT,) * count, digits=[[v] for v in range(1, count + 1)])
    program, labelling = _program(model, ILP)
    formula, digits = circuit_of(program).formula(), digits_in(program, Circuit())
    labels: list[Label] = []
    for v, bits in enumerate(digits, start=1):
        name = program.name_of(v)
        labels += [name] if len(bits) == 1 else [f"{name}#{i}" for i in range(len(bits))]
    labels += [f"gate {v}" for v in range(len(labels) + 1, formula.variables + 1)]
    image = target(formula.variables, formula.clauses, names=names_for(labels))
    return image, Labelling(model, labelling.own, digits=digits)


def _energy(model: Formulation, target: Any) -> tuple[Any, Labelling]:
    """A model that maximizes has its objective negated, since an energy is to be low."""
    if model.constraints:
        raise InputError(
            f"the model has the constraint {quoted(model.constraints[0].name)}, and {target.name} "
            "has none: turn it into a penalty, or make ILP the target"
        )
    for label, values in model.variables.items():
        if values not in (BIT, SPIN):
            raise InputError(
                f"the variable {quoted(label)} runs from {values[0]} to {values[-1]}, and "
                f"{target.name} takes only bits and spins: make ILP the target"
            )
    own = (plain_values(target),) * len(model.variables)
    energy, factor = _whole(_Expansion(model, own).of(model.objective, "the objective"))
    if model.maximize:
        energy = {variables: -c for variables, c in energy.items()}
    names = names_for(model.as_shown(model.variables))
    if issubclass(target, PUBO):
        shift, terms = 0, [(*variables, c) for variables, c in energy.items()]
    elif long := next((variables for variables in energy if len(variables) > 2), None):
        raise InputError(
            f"the model has a product of {', '.join(quoted(names[v - 1]) for v in long)}, "
            f"and {target.name} allows at most two variables in one: make PUBO the target"
        )
    else:
        shift = energy.pop((), 0)
        terms = [(variables[0], variables[-1], c) for variables, c in energy.items()]
    limit = None if model.limit is None else floor(exact(model.limit, "the limit") * factor) - shift
    image = target(len(names), terms, limit=limit, names=names, scale=_scale(factor))
    return image, Labelling(model, own, factor, shift)


def _program(given: Formulation, target: Any) -> tuple[Any, Labelling]:
    model = without_products(given)
    own = tuple(BIT if values == SPIN else values for values in model.variables.values())
    expansion, rows = _Expansion(model, own), []
    for name, terms, relation, bound in model.constraints:
        where = f"the constraint {quoted(name)}"
        left, factor = _whole(
            expansion.of([*terms, ((), -exact(bound, f"the bound of {where}"))], where)
        )
        constant = left.pop((), 0)
        row = Row(tuple((v, c) for (v,), c in left.items()), relation, -constant)
        rows.append(ScaledRow.of(row, _scale(factor)))
    objective, factor = _whole(expansion.of(model.objective, "the objective"))
    limit = None
    if model.limit is not None:
        limit = (ceil if model.maximize else floor)(exact(model.limit, "the limit") * factor)
    image = target(
        len(own),
        rows,
        [values[0] for values in own],
        [values[-1] for values in own],
        [objective.get((v,), 0) for v in range(1, len(own) + 1)],
        objective.get((), 0),
        model.maximize,
        limit,
        names=names_for(model.as_shown(model.variables)),
        scale=_scale(factor),
    )
    return image, Labelling(given, own[: len(given.variables)], factor)


class _Expansion:
    """Writes terms in the variables of an instance, where those have the values `own`."""

    def __init__(self, model: Formulation, own: tuple[range, ...]):
        self._own, self._theirs = own, list(model.variables.values())
        self._numbers = {label: v for v, label in enumerate(model.variables, start=1)}
        self._is_same = list(own) == self._theirs

    def of(self, terms: Terms, where: str) -> Polynomial:
        found: Polynomial = {}
        for labels, given in terms:
            c = coefficient(labels, given, where)
            variables = self._without_powers(sorted(map(self._numbers.__getitem__, labels)))
            for each, part in [(variables, 1)] if self._is_same else self._converted(variables):
                found[each] = found.get(each, 0) + c * part
        return {variables: c for variables, c in found.items() if c}

    def _without_powers(self, variables: list[int]) -> tuple[int, ...]:
        """The square of a bit is the bit, and that of a spin is 1."""
        once = dict.fromkeys(variables)
        if len(once) == len(variables):
            return tuple(variables)
        return tuple(v for v in once if self._theirs[v - 1] != SPIN or variables.count(v) % 2)

    def _converted(self, variables: tuple[int, ...]) -> Iterable[tuple[tuple[int, ...], Exact]]:
        for choice in product(*map(self._variable, variables)):
            yield tuple(chain.from_iterable(v for v, _ in choice)), prod(c for _, c in choice)

    def _variable(self, v: int) -> list[tuple[tuple[int, ...], Exact]]:
        if self._theirs[v - 1] == self._own[v - 1]:
            return [((v,), 1)]
        if self._theirs[v - 1] == SPIN:
            return [((v,), 2), ((), -1)]
        return [((v,), Fraction(1, 2)), ((), Fraction(1, 2))]


def _whole(polynomial: Polynomial) -> tuple[dict[tuple[int, ...], int], int]:
    """The polynomial times the least factor that makes it whole, and that factor."""
    factor = lcm(*{c.denominator for c in polynomial.values()})
    return {v: c.numerator * (factor // c.denominator) for v, c in polynomial.items()}, factor


def _scale(factor: int) -> int:
    return factor if is_scale(factor) else 1
