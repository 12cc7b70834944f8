"""Polynomials as people type them: `3*x*y - 2 y z + 0.5 x`."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple, NoReturn

from problems import limits
from problems.decimals import NUMBER, Exact, exact, whole_fields
from problems.errors import InputError, pointing_at, quoted
from problems.notation.names import QUOTED, WORD, name_in, numbering, without_comments
from problems.parts import Name

_NAME = rf"{QUOTED}|[^\W\d][\w']*+"
_TIMES = r"[*·×]"
_START = re.compile(rf"\s*+(?P<sign>[-+−])?\s*+(?P<number>(?![-+]){NUMBER})?")
_FACTOR = re.compile(rf"[ \t]*+(?P<times>{_TIMES}\s*+)?(?P<name>{_NAME})")
_RUN_TOGETHER = r"([^\W\d]\d++)((?:[^\W\d]\d++)+)"  # as in x1x2
# Tables have neither these signs, nor a single line without a separator that ends in a name.
_LOOKS = rf"{_TIMES}|[-+−] +[\w.\"]|[^\W\d]\w*+[-+−]|\A\s*+[^\n,;\t]*[^\W\d]\w*+\s*+\Z"


class _Term(NamedTuple):
    factors: list[Name]
    coefficient: Exact
    at: int


def polynomial_fields(text: str, is_quadratic: bool) -> dict[str, Any] | None:
    """The fields of a typed polynomial, or None if the text does not look like one.

    >>> polynomial_fields("3 x*y - y", is_quadratic=True)
    {'variables': 2, 'terms': [(1, 2, 3), (2, 2, -1)], 'names': ['x', 'y']}
    """
    text = without_comments(text).rstrip()
    if not re.search(_LOOKS, text[:1_000]):
        return None
    limits.require_few(r"[-+−]", text, limits.ITEMS, "terms")
    limits.require_few_names(WORD, text, "variables")
    terms = list(_terms(text))
    number = numbering((name for term in terms for name in term.factors), "variables")
    whole = whole_fields({"terms": [term.coefficient for term in terms]})
    listed = []
    for term, coefficient in zip(terms, whole["terms"], strict=True):
        variables = [number[name] for name in term.factors]
        if is_quadratic:
            if not variables:
                _fail(text, term.at, "this problem has no constant term; take it off the limit")
            if len(variables) > 2:
                _fail(text, term.at, "a product of more than two variables needs --problem pubo")
            variables = [variables[0], variables[-1]]
        listed.append((*variables, coefficient))
    return {"variables": len(number)} | whole | {"terms": listed, "names": list(number)}


def _terms(text: str) -> Iterator[_Term]:
    at = 0
    while at < len(text):
        start = _START.match(text, at)
        assert start  # all its parts are optional
        first = len(text) - len(text[at:].lstrip()) if not start["sign"] else start.start("sign")
        if at and not start["sign"]:
            _fail(text, first, f"expected + or -, found {quoted(text[first])}")
        factors: list[Name] = []
        at = start.end()
        while factor := _FACTOR.match(text, at):
            if factor["times"] and not (factors or start["number"]):
                break
            factors.append(_name(text, factor, factors))
            at = factor.end()
        if not factors and not start["number"]:
            _fail(text, at, "expected a term such as 3*x*y")
        size = exact(start["number"] or "1", "a coefficient")
        yield _Term(factors, -size if start["sign"] in ("-", "−") else size, first)


def _name(text: str, factor: re.Match[str], earlier: list[Name]) -> Name:
    at, name = factor.start("name"), name_in(factor["name"])
    if parts := re.fullmatch(_RUN_TOGETHER, factor["name"]):
        _fail(text, at, f"write {parts[1]}*{parts[2]} for a product, or put a name in quotes")
    if name in earlier:
        _fail(text, at, f"{name} stands twice in this term")
    return name


def _fail(text: str, at: int, message: str) -> NoReturn:
    raise InputError(pointing_at(text, at, message))
