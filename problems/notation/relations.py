"""A relation, typed as a formula: the rows of its truth table that make the formula true."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import product

from problems import limits
from problems.notation.clauses import Formula
from problems.notation.formulas import FormulaParser, doubt_names
from problems.notation.names import numbering, without_comments
from problems.parts import Name

_MOST_VARIABLES = 10
_MOST_WORDS = 10_000


@dataclass(frozen=True)
class Relation:
    """Each row has 0 or 1 for each variable."""

    variables: tuple[Name, ...]
    rows: frozenset[tuple[int, ...]]


class _RelationParser(FormulaParser):
    """Only here is ^ an exclusive or. Among clauses, people type it for the sign of and."""

    binary = ("iff", "implies", "or", "xor", "and")


def read_relation(text: str) -> Relation:
    """The relation that a formula states.

    >>> sorted(read_relation("z <-> x ^ y").rows)
    [(0, 0, 0), (0, 1, 1), (1, 0, 1), (1, 1, 0)]
    """
    limits.require_few(r"\w+", text, _MOST_WORDS, "words in a relation")
    parser = _RelationParser(without_comments(text))
    formula = parser.whole()
    doubt_names(parser.text, parser.names)
    names = tuple(numbering(parser.names, "variables"))
    limits.require_within(len(names), _MOST_VARIABLES, "variables in a relation")
    rows = product((0, 1), repeat=len(names))
    true = (row for row in rows if _holds(formula, dict(zip(names, row, strict=True))))
    return Relation(names, frozenset(true))


def _holds(formula: Formula, bit: Mapping[Name, int]) -> bool:
    if not isinstance(formula, tuple):
        return bool(bit[formula])
    values = [_holds(operand, bit) for operand in formula[1:]]
    match formula[0]:
        case "not":
            return not values[0]
        case "and":
            return all(values)
        case "or":
            return any(values)
        case "xor":
            return sum(values) % 2 == 1
        case _:
            return values[0] == values[1]
