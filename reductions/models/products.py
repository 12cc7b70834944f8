"""Products of variables in an integer program, which must be linear.

Each factor is written in bits, and each product of bits gets a bit of its own. The user's variables
fix all new ones, so the program has as many solutions as the model.
"""

from dataclasses import replace
from itertools import chain, product
from math import prod

from problems.errors import quoted
from reductions.models.formulation import (
    BIT,
    SPIN,
    Constraint,
    Formulation,
    Helper,
    Label,
    Terms,
    coefficient,
)


def without_products(model: Formulation) -> Formulation:
    """The same model with linear terms only. New variables come last."""
    sums = [model.objective, *(each.terms for each in model.constraints)]
    if all(len(labels) < 2 for terms in sums for labels, _ in terms):
        return model
    linear = _Linearizer(model)
    objective = linear.terms(model.objective, "the objective")
    constraints = [
        each._replace(terms=linear.terms(each.terms, f"the constraint {quoted(each.name)}"))
        for each in model.constraints
    ]
    constraints += linear.definitions
    return replace(model, variables=linear.variables, objective=objective, constraints=constraints)


class _Linearizer:
    def __init__(self, model: Formulation):
        self.variables = dict(model.variables)
        self.definitions: list[Constraint] = []
        self._in_bits: dict[Label, Terms] = {}
        self._products: dict[frozenset[Label], Label] = {}

    def terms(self, terms: Terms, where: str) -> Terms:
        found: Terms = []
        for labels, given in terms:
            if len(labels) < 2:
                found.append((labels, given))
            elif c := coefficient(labels, given, where):
                for choice in product(*map(self._bits, labels)):
                    bits = tuple(dict.fromkeys(chain.from_iterable(bit for bit, _ in choice)))
                    found.append((self._product(bits), c * prod(part for _, part in choice)))
        return found

    def _bits(self, label: Label) -> Terms:
        """The variable as a sum of bits and a constant."""
        if (values := self.variables[label]) == BIT:
            return [((label,), 1)]
        if label not in self._in_bits:
            places = range(1 if values == SPIN else (values[-1] - values[0]).bit_length())
            terms: Terms = [((self._new(f"{label}#{i}"),), values.step << i) for i in places]
            self._define([*terms, ((label,), -1)], "=", -values[0])
            self._in_bits[label] = [*terms, ((), values[0])]
        return self._in_bits[label]

    def _product(self, bits: tuple[Label, ...]) -> tuple[Label, ...]:
        if len(bits) < 2:
            return bits
        if (key := frozenset(bits)) not in self._products:
            self._products[key] = both = self._new("*".join(map(str, bits)))
            for bit in bits:
                self._define([((both,), 1), ((bit,), -1)], "<=", 0)
            self._define([((both,), -1), *(((bit,), 1) for bit in bits)], "<=", len(bits) - 1)
        return (self._products[key],)

    def _new(self, name: str) -> Helper:
        while Helper(name) in self.variables:
            name += "'"
        self.variables[Helper(name)] = BIT
        return Helper(name)

    def _define(self, terms: Terms, relation: str, bound: int) -> None:
        self.definitions.append(Constraint("a product", terms, relation, bound))
