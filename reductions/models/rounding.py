"""The models that differ from a given one only by the rounding of its floats."""

from dataclasses import replace
from fractions import Fraction
from math import prod
from typing import Any

from problems import InputError, Problem
from problems.decimals import Exact
from reductions.models import labelling_of
from reductions.models.floats import Guess, exact, guessed
from reductions.models.formulation import Constraint, Formulation, Terms


class Rounding:
    """What can be told of the numbers that a model had before they were rounded.

    `meant` is the model with simple fractions for the floats that stand for such. `example` is
    one of those floats, with its fraction. `vague` is a float that may be off by an unknown amount.
    """

    def __init__(self, model: Formulation):
        self._variables = model.variables
        self.example: tuple[Any, Exact] | None = None
        self.vague: Any = None
        objective, limit, self._limit_error = self._sum(model.objective, model.limit)
        self.error = self._sum(model.objective, None)[2]  # of any value of the objective
        self.gap = 2 * self._sum([term for term in model.objective if term[0]], None)[2]
        sums = [(row, self._sum(row.terms, row.bound)) for row in model.constraints]
        rows = [row._replace(terms=terms, bound=bound) for row, (terms, bound, _) in sums]
        self._row_errors = [error for _, (_, _, error) in sums]
        self.meant = replace(model, objective=objective, limit=limit, constraints=rows)
        self.meant = replace(self.meant, tolerance=self.error)

    def shifted(self) -> list[Formulation]:
        """`meant` with the limit and the constraints as loose as the errors allow, and as tight."""
        has_limit = self.meant.limit is not None and self._limit_error
        return [self._shifted(1), self._shifted(-1)] if has_limit or any(self._row_errors) else []

    def _shifted(self, way: int) -> Formulation:
        model, rows = self.meant, list[Constraint]()
        for row, error in zip(model.constraints, self._row_errors, strict=True):
            if row.relation == "=" and (way < 0 or not error):
                rows.append(row)
                continue
            if row.relation != ">=":
                rows.append(row._replace(relation="<=", bound=row.bound + way * error))
            if row.relation != "<=":
                rows.append(row._replace(relation=">=", bound=row.bound - way * error))
        step = way * self._limit_error * (-1 if model.maximize else 1)
        limit = None if model.limit is None else model.limit + step
        return replace(model, constraints=rows, limit=limit)

    def _sum(self, terms: Terms, bound: Any) -> tuple[Terms, Any, Exact]:
        """The terms and the bound as they were meant, and by how much their difference may err."""
        largest = max((abs(Fraction(exact(c, "a coefficient"))) for _, c in terms), default=0)
        guesses = [(labels, self._guess(c, largest)) for labels, c in terms]
        error = sum(each.error * prod(map(self._reach, labels)) for labels, each in guesses)
        if bound is not None:
            bound, off = self._guess(bound, largest)
            error += off
        return [(labels, each.meant) for labels, each in guesses], bound, error

    def _reach(self, label: Any) -> int:
        values = self._variables[label]
        return max(abs(values[0]), abs(values[-1]))

    def _guess(self, number: Any, largest: Exact) -> Guess:
        guess = guessed(number, largest)
        if guess.error and self.vague is None:
            self.vague = number
        elif guess.meant != exact(number, "a number") and self.example is None:
            self.example = number, guess.meant
        return guess


def in_models_unit(image: Problem, value: int) -> Any:
    """A value of the image's objective, as a formula for the optimum speaks of it."""
    labelling = labelling_of(image)
    return labelling.value_in_unit(value) if labelling else value


def agrees(image: Problem, value: Any, stated: Any) -> bool:
    """Whether an optimum is what the formula gives: exactly, unless rounding is set aside."""
    labelling = labelling_of(image)
    if value is None or not labelling or (tolerance := labelling.formulation.tolerance) is None:
        return bool(value == stated)
    try:
        meant, error = guessed(stated)
    except InputError:  # it is not finite
        return False
    return abs(Fraction(value) - meant) <= error + tolerance
