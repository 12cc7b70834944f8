"""The one form in which the solvers take an integer program."""

from collections.abc import Sequence
from itertools import accumulate, chain
from operator import mul
from typing import NamedTuple

from deciders.runtime.kernels.kernel import Ints, Kernel

WIDE = 1000  # values of one variable, beyond which branching can creep
_LONGEST_ROW = 2**56  # between its least and its greatest sum, which CP-SAT still takes
_BASE = 2**20


class Constraint(NamedTuple):
    """The sum of the terms must lie from `least` to `most`, which are both within its reach."""

    variables: Sequence[int]
    coefficients: Sequence[int]
    least: int
    most: int


class Program(NamedTuple):
    """The least cost of variables that count from 0, and whose values go from 0 to their width.

    No row is empty, and a variable of width 0 has no cost and is in no row.
    """

    widths: Sequence[int]
    costs: Sequence[int]
    rows: Sequence[Constraint]

    def is_cover(self) -> bool:
        """Whether the variables are sets that cost something, and each row asks for one of them."""
        return (
            set(self.widths) == {1}
            and min(self.costs) >= 0
            and all(
                set(row.coefficients) == {1} and (row.least, row.most) == (1, len(row.variables))
                for row in self.rows
            )
        )

    def cost_range(self) -> tuple[int, int]:
        """The least and the greatest cost, whatever the rows say."""
        return reach(self.widths, range(len(self.costs)), self.costs)


def with_carries(program: Program) -> Program:
    """The same program with small coefficients in its inequalities, and more variables at the end.

    A row is added up as on paper: its last digits give a carry to the row of the other digits.
    """
    widths, rows = list(program.widths), []

    def add(variables: list[int], coefficients: list[int], most: int) -> None:
        while max(map(abs, coefficients)) > _BASE:
            digits = [c % _BASE for c in coefficients]
            widths.append(reach(widths, variables, digits)[1] // _BASE + 1)
            variables = [*variables, len(widths) - 1]
            add_small(variables, [*digits, -_BASE], most % _BASE)
            coefficients, most = [*(c // _BASE for c in coefficients), 1], most // _BASE
        add_small(variables, coefficients, most)

    def add_small(variables: list[int], coefficients: list[int], most: int) -> None:
        terms = {v: c for v, c in zip(variables, coefficients, strict=True) if c}
        low, high = reach(widths, list(terms), list(terms.values()))
        rows.append(Constraint(list(terms), list(terms.values()), low, min(most, high)))

    for row in program.rows:
        low, high = reach(widths, row.variables, row.coefficients)
        if high - low <= _LONGEST_ROW or row.least == row.most:
            rows.append(row)
            continue
        if row.most < high:
            add(list(row.variables), list(row.coefficients), row.most)
        if row.least > low:
            add(list(row.variables), [-c for c in row.coefficients], -row.least)
    return Program(widths, [*program.costs, *[0] * (len(widths) - len(program.widths))], rows)


def reach(
    widths: Sequence[int], variables: Sequence[int], coefficients: Sequence[int]
) -> tuple[int, int]:
    """The least and the greatest sum of these terms."""
    ends = list(map(mul, coefficients, map(widths.__getitem__, variables)))
    total, span = sum(ends), sum(map(abs, ends))
    return (total - span) // 2, (total + span) // 2


class Sparse(Kernel):
    """The lines of a matrix. Line i has its entries from `start[i]` up to `start[i + 1]`."""

    start: Ints
    index: Ints
    entry: Ints

    def __init__(self, indexes: Sequence[Sequence[int]], entries: Sequence[Sequence[int]]):
        super().__init__(0)
        self.start = [0, *accumulate(map(len, indexes))]
        self.index = list(chain.from_iterable(indexes))
        self.entry = list(chain.from_iterable(entries))


def rows_of(program: Program) -> Sparse:
    """For each row, its variables and their coefficients."""
    rows = program.rows
    return Sparse([row.variables for row in rows], [row.coefficients for row in rows])


def columns_of(program: Program) -> Sparse:
    """For each variable, its rows and its coefficients there."""
    rows: list[list[int]] = [[] for _ in program.widths]
    entries: list[list[int]] = [[] for _ in program.widths]
    for i, row in enumerate(program.rows):
        for v, c in zip(row.variables, row.coefficients, strict=True):
            rows[v].append(i)
            entries[v].append(c)
    return Sparse(rows, entries)
