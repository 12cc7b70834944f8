"""A polynomial of sympy. The labels are its symbols, and their names will do as well."""

import re
from functools import partial
from typing import Any

from problems.errors import InputError, quoted
from reductions.models.formulation import Formulation, Label


def read(model: Any, values: range) -> Formulation:
    """Powers are taken as they are: the square of a bit is the bit, and that of a spin is 1."""
    import sympy

    expression = model.as_expr() if isinstance(model, sympy.Poly) else model
    if not isinstance(expression, sympy.Expr) or expression.is_Matrix:
        raise InputError(f"{quoted(model)} is no polynomial")
    terms = [_term(each) for each in sympy.Add.make_args(sympy.expand(expression))]
    by_name: dict[str, Label] = {}
    for symbol in {label for labels, _ in terms for label in labels}:
        if by_name.setdefault(str(symbol), symbol) != symbol:
            raise InputError(f"two symbols have the name {quoted(str(symbol))}")
    variables = {by_name[name]: values for name in sorted(by_name, key=_natural_order)}
    return Formulation(variables, terms, usual=values, label_of=partial(_symbol, by_name))


def _term(term: Any) -> tuple[tuple[Label, ...], Any]:
    import sympy

    number, rest = term.as_coeff_Mul()
    labels: list[Label] = []
    for factor in sympy.Mul.make_args(rest) if rest != 1 else ():
        base, power = factor.as_base_exp()
        if not isinstance(base, sympy.Symbol | sympy.Indexed) or not power.is_Integer or power < 0:
            raise InputError(f"the term {term} is no rational number or float times variables")
        labels += [base] * (2 - int(power) % 2)
    if number.is_Rational:
        return tuple(labels), number
    is_long = number.is_Float and sympy.Rational(number) != sympy.Rational(float(number))
    return tuple(labels), sympy.Rational(number) if is_long else float(number)


def _symbol(by_name: dict[str, Label], symbol: Any) -> Label:
    """One that has cancelled out goes by its name."""
    return by_name.get(str(symbol), str(symbol))


def _natural_order(name: str) -> list[str]:
    """So that x2 comes before x10."""
    return [piece.zfill(20) if piece.isdecimal() else piece for piece in re.split(r"(\d+)", name)]
