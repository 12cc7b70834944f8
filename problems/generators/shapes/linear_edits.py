"""Small edits of linear rows. Many make what a presolver looks for, such as parallel columns."""

from collections.abc import Callable, Sequence

from problems.dice import Dice
from problems.generators.edits import reworked
from problems.shapes.declared import OneForEach
from problems.shapes.linear import RELATIONS, LinearProblem, Row


def edited_rows(dice: Dice, p: LinearProblem) -> LinearProblem:
    """`p` after one edit, which may add a variable or a row."""
    if not p.variables:
        return p.rebuilt({"variables": [None]}, variables=1, lower=[0], upper=[1])
    return (dice.choice(_EDITS) if p.rows else _with_a_row)(dice, p)


def _coefficient(dice: Dice) -> int:
    return dice.choice([1, 1, -1]) * dice.choice([1, 1, 1, 2, 2, 3, dice.number()])


def _near_a_total(dice: Dice, p: LinearProblem, terms: Sequence[tuple[int, int]]) -> int:
    total = sum(c * dice.randint(p.lower[v - 1], p.upper[v - 1]) for v, c in terms)
    return total + dice.choice([0, 0, 0, 1, -1])


def _with(p: LinearProblem, rows: Sequence[Row], twin: int | None = None) -> LinearProblem:
    """Other rows, and perhaps a new variable with the range and the cost of its `twin`."""
    variables = [*p.variable_range, *([twin] if twin else [])]
    origins = {"variables": variables, "rows": range(len(rows))}
    unnamed = p.rebuilt(names=None) if p.names else p
    return unnamed.rebuilt(origins, variables=len(variables), rows=rows)


def _with_a_row(dice: Dice, p: LinearProblem) -> LinearProblem:
    members = dice.shuffled(p.variable_range)[: dice.choice([1, 2, 2, 3, p.variables])]
    terms = tuple((v, _coefficient(dice)) for v in members)
    relation = dice.choice([*RELATIONS, *(row.relation for row in p.rows)])
    return _with(p, [*p.rows, Row(terms, relation, _near_a_total(dice, p, terms))])


def _with_a_parallel_row(dice: Dice, p: LinearProblem) -> LinearProblem:
    row, factor = dice.choice(p.rows), _coefficient(dice)
    terms = tuple((v, factor * c) for v, c in row.terms)
    bound = factor * row.bound + dice.choice([0, 0, 1, -1])
    return _with(p, [*p.rows, Row(terms, dice.choice([row.relation, *RELATIONS]), bound)])


def _with_a_parallel_column(dice: Dice, p: LinearProblem) -> LinearProblem:
    twin, new, factor = dice.choice(p.variable_range), p.variables + 1, _coefficient(dice)
    rows = [
        row._replace(terms=(*row.terms, *((new, factor * c) for v, c in row.terms if v == twin)))
        for row in p.rows
    ]
    wider, fields = _with(p, rows, twin), p.declared.items()
    costs = [n for n, k in fields if isinstance(k, OneForEach) and n not in LinearProblem.declared]
    held = {name: getattr(wider, name) for name in costs}
    return wider.rebuilt(
        **{name: [*c[:-1], *(factor * n for n in c[-1:])] for name, c in held.items()}
    )


def _with_a_tied_variable(dice: Dice, p: LinearProblem) -> LinearProblem:
    """A new variable that equals an old one, or bounds it."""
    twin, relation = dice.choice(p.variable_range), dice.choice([r.relation for r in p.rows])
    return _with(p, [*p.rows, Row(((twin, 1), (p.variables + 1, -1)), relation, 0)], twin)


def _in_one_row(edit: Callable[[Dice, LinearProblem, Row], Row]) -> "_Edit":
    def edited(dice: Dice, p: LinearProblem) -> LinearProblem:
        rows, at = list(p.rows), dice.randrange(len(p.rows))
        rows[at] = edit(dice, p, rows[at])
        is_wider = any(v > p.variables for v, _ in rows[at].terms)
        return _with(p, rows, dice.choice(p.variable_range) if is_wider else None)

    return edited


@_in_one_row
def _with_other_coefficients(dice: Dice, _: LinearProblem, row: Row) -> Row:
    numbers = reworked(dice, [c for _, c in row.terms] or [0])
    if dice.chance(0.25):
        numbers[dice.randrange(len(numbers))] *= -1
    return row._replace(terms=tuple(zip((v for v, _ in row.terms), numbers, strict=False)))


@_in_one_row
def _with_or_without_a_term(dice: Dice, p: LinearProblem, row: Row) -> Row:
    v = dice.randint(1, p.variables + 1)
    others = tuple(term for term in row.terms if term[0] != v)
    return row._replace(terms=(*others, (v, _coefficient(dice))) if others == row.terms else others)


@_in_one_row
def _with_another_bound(dice: Dice, p: LinearProblem, row: Row) -> Row:
    return row._replace(bound=_near_a_total(dice, p, row.terms))


@_in_one_row
def _with_another_relation(dice: Dice, _: LinearProblem, row: Row) -> Row:
    return row._replace(relation=dice.choice(RELATIONS))


def _with_another_range(dice: Dice, p: LinearProblem) -> LinearProblem:
    lower, upper, at = list(p.lower), list(p.upper), dice.randrange(p.variables)
    lower[at] = dice.choice([lower[at], lower[at], 0, lower[at] - 1, lower[at] + 1])
    upper[at] = lower[at] + dice.choice([0, 1, 1, 2, 2, 3, 4, 5])
    return p.rebuilt(lower=lower, upper=upper)


_Edit = Callable[[Dice, LinearProblem], LinearProblem]
_EDITS: list[_Edit] = [
    *[_with_other_coefficients] * 3,
    *[_with_or_without_a_term, _with_another_bound, _with_another_range, _with_a_tied_variable] * 2,
    *[_with_a_row, _with_a_parallel_row, _with_a_parallel_column, _with_another_relation],
]
