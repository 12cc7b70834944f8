"""The shape of problems about a polynomial of any degree in bits, which count from 1."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Any, Self

from problems.errors import InputError
from problems.fields import bits_of, item_count, listed, store
from problems.shapes.declared import of_shape
from problems.shapes.linear import checked_variable, term_coefficient
from problems.shapes.shaped import ShapedProblem
from problems.spaces.sums import bounded_sum


class PolynomialProblem(ShapedProblem):
    """A question about the sum of the `terms`. The term (i, j, ..., c) is c·xi·xj·...

    A bit is its own square, so a term keeps each variable once, and in order. Terms with the same
    variables are added up, and zeros left out. A term without any variable is a constant.
    """

    named_part = "variables"
    variables: int = of_shape()
    terms: tuple[tuple[int, ...], ...] = of_shape()

    def _check_shape(self) -> None:
        count = item_count(self.variables, "variables")
        merged: dict[tuple[int, ...], int] = {}
        for place, term in enumerate(listed(self.terms, "terms")):
            what = f"terms[{place}]"
            if not (parts := listed(term, what)):
                raise InputError(f"{what} is empty, but must end in its coefficient")
            factors = tuple(sorted({checked_variable(v, count, what) for v in parts[:-1]}))
            merged[factors] = merged.get(factors, 0) + term_coefficient(parts[-1], what)
        terms = ((*each, term_coefficient(c, "terms")) for each, c in sorted(merged.items()) if c)
        store(self, variables=count, terms=tuple(terms))

    @cached_property
    def variable_range(self) -> range:
        """All variables."""
        return range(1, self.variables + 1)

    @cached_property
    def coefficients(self) -> dict[tuple[int, ...], int]:
        """The coefficient of each product, by its variables."""
        return {term[:-1]: term[-1] for term in self.terms}

    def energy(self, bit: Mapping[int, int]) -> Any:
        """The sum of the terms, given the bit of each variable."""
        return bounded_sum(
            lambda factors: self.coefficients[factors] if all(bit[v] for v in factors) else 0,
            self.coefficients.items(),
        )

    @classmethod
    def has_numbers(cls) -> bool:
        return True

    def _shape_corner_cases(self) -> Iterator[str]:
        if not self.terms:
            yield "an instance without terms"

    def _shape_sizes(self) -> dict[str, int]:
        sizes = {"variables": self.variables, "terms": len(self.terms)}
        factors = sum(map(len, self.coefficients))
        return sizes | {"factors": factors, "bits": bits_of(self.coefficients.values())}

    def without(self, part: str, gone: Sequence[Any]) -> Self:
        if part != "variables":
            return super().without(part, gone)
        new = {old: number for number, old in enumerate(self.others(part, gone), start=1)}
        kept = (term for term in self.terms if all(v in new for v in term[:-1]))
        terms = [(*(new[v] for v in factors), c) for *factors, c in kept]
        return self.rebuilt({part: list(new)}, variables=len(new), terms=terms)

    @classmethod
    def fields_in(cls, text: str) -> dict[str, Any] | None:
        from problems.notation.polynomials import polynomial_fields

        return polynomial_fields(text, is_quadratic=False)
