"""The objective of an image as a polynomial that can be taken apart and built anew."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

from problems import ILP, Problem, ShapedProblem
from problems.objectives import required_objective, value_in_unit

Product = tuple[int, ...]  # its variables; the constant has none
Coefficients = dict[Product, Fraction]


def is_polynomial(image: Problem) -> bool:
    """Whether it is an integer program, or an energy with terms, as a QUBO is."""
    has_terms = isinstance(image, ShapedProblem) and image.has_shape_field("terms")
    return has_terms or isinstance(image, ILP)


def stored_terms(image: Any) -> dict[Product, int]:
    """The whole numbers that the image holds."""
    terms: Iterable[Any] = (
        [*image.cost_terms(), (image.offset,)] if isinstance(image, ILP) else image.terms
    )
    return {tuple(variables): c for *variables, c in terms}


def coefficients(image: Problem) -> Coefficients:
    """Those numbers in the user's unit, with the offset of the user's model in the constant."""
    zero, one = (Fraction(value_in_unit(image, value)) for value in (0, 1))
    found = {key: c * (one - zero) for key, c in stored_terms(image).items()}
    return found | {(): zero + found.get((), 0)}


def with_terms(image: Any, terms: Mapping[Product, int]) -> Problem:
    """The image with these terms, without a constant and without a bound."""
    changes: dict[str, Any] = {required_objective(image).bound: None, "scale": 1}
    if isinstance(image, ILP):
        changes |= {"costs": [terms.get((v,), 0) for v in image.variable_range], "offset": 0}
    else:
        changes |= {"terms": [(*key, c) for key, c in terms.items() if key]}
    rebuilt: Problem = image.rebuilt(**changes)
    return rebuilt


def highest_values(image: Problem) -> list[int] | None:
    """The higher value of each variable, if the image is a polynomial in which none has three."""
    if isinstance(image, ILP):
        is_binary = all(high - low <= 1 for low, high in zip(image.lower, image.upper, strict=True))
        return list(image.upper) if is_binary else None
    return [1 for _ in range(vars(image)["variables"])] if is_polynomial(image) else None


def tilted(image: Problem, pulls: Mapping[int, int]) -> Problem:
    """A model in which the objective still comes first, and the `pulls` break its ties.

    A positive pull favours the higher value of its variable, and a negative one the lower.
    """
    factor, sign = 2 * sum(map(abs, pulls.values())) + 1, required_objective(image).sign
    terms = {key: factor * c for key, c in stored_terms(image).items()}
    for v, pull in pulls.items():
        key = (v,) if isinstance(image, ILP) else (v, v)
        terms[key] = terms.get(key, 0) - sign * pull
    return with_terms(image, terms)
