"""Size bounds as sympy expressions.

A bound is a formula in the sizes of the source that never falls when one of them grows. That is
why bounds can be put into each other. It may use lg(x), the number of binary digits of x.
"""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

import sympy

_LONGEST_EXPANDED = 200  # characters


class lg(sympy.Function):  # type: ignore[misc]
    """The number of binary digits."""

    @classmethod
    def eval(cls, x: Any) -> int | None:
        return int(x).bit_length() if x.is_Integer else None


def composed(bounds: Iterable[Mapping[str, str]]) -> dict[str, str]:
    """The bounds of maps applied in turn. One that rests on an unbounded size is left out.

    >>> composed([{"items": "2*variables"}, {"activities": "items + 3", "bits": "bits"}])
    {'activities': '2*variables + 3'}
    """
    first, *later = bounds
    known = {name: _parsed(formula) for name, formula in first.items()}
    for step in later:
        known = _substituted(step, known)
    return {name: _shortest_form(bound) for name, bound in known.items()}


def evaluated(bounds: Mapping[str, str], sizes: Mapping[str, int]) -> dict[str, int]:
    """The bounds for a source with these sizes.

    >>> evaluated({"bits": "bits + lg(items)"}, {"items": 5, "bits": 10})
    {'bits': 13}
    """
    return {name: int(bound) for name, bound in _substituted(bounds, sizes).items()}


def _substituted(bounds: Mapping[str, str], known: Mapping[str, Any]) -> dict[str, Any]:
    values = {sympy.Symbol(name): sympy.sympify(value) for name, value in known.items()}
    return {
        name: _parsed(formula).xreplace(values)
        for name, formula in bounds.items()
        if _parsed(formula).free_symbols <= values.keys()
    }


@cache
def _parsed(formula: str) -> Any:
    # Left to itself, sympy would take names such as `subsets` or `N` for its own functions.
    names = {name: sympy.Symbol(name) for name in re.findall(r"[^\W\d]\w*\b(?!\()", formula)}
    return sympy.sympify(formula, locals=names | {"lg": lg})


def _shortest_form(bound: Any) -> str:
    text = str(bound)
    return text if len(text) > _LONGEST_EXPANDED else min(str(bound.expand()), text, key=len)
