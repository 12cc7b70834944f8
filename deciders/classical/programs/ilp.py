"""Integer programs: halving ranges with bounds propagation, and solvers where that takes long.

Branch and bound takes narrow ranges, and CP-SAT numbers of up to 60 bits. Beyond them z3, whose
arithmetic is exact, takes programs with wide ranges. All others go back to halving.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from math import gcd, inf

from deciders.classical.programs.program import WIDE, Constraint, Program, reach, with_carries
from deciders.deadline import Deadline, OutOfTime
from deciders.incumbent import Incumbent, View
from deciders.methods import enumerates, searches
from deciders.runtime.outside import off_the_main_thread
from deciders.settings import Declined
from problems import ILP
from problems.shapes.linear import Row, Terms

_FIRST_TRY = 20_000  # steps, before a solver is loaded
_PATIENCE = 5.0  # seconds for z3 to stop
_PASSES = 8  # over the rows at one node; bounds can creep for ever in steps of 1


@searches(ILP, rests_on="programs")
def search_solutions(p: ILP, best: Incumbent) -> None:
    """Ask for better solutions while that is quick, and leave the rest to the solvers."""
    with best.deadline.attempt(_first_try(p)):
        return _improve(p, best, _by_halving)
    with suppress(Declined):
        return by_relaxation(p, best)
    if _is_wide(p):
        with suppress(Declined, ImportError):
            return _improve(p, best, by_z3)
    return _improve(p, best, _by_halving)


def _improve(p: ILP, best: Incumbent, find: Callable[[ILP, Deadline], list[int] | None]) -> None:
    """Ask in turn for anything better, and for half of what might still be gained."""
    is_bold = False
    while not best.settled:
        wanted = p.objective.bound_of(p)
        if best.value is not None:
            gain = (abs(best.value - best.bound) + 1) // 2 if is_bold else 1
            wanted, is_bold = best.value - best.sign * gain, not is_bold
        if (found := find(p.objective.bounded(p, wanted), best.deadline)) is not None:
            best.offer(found)
        elif wanted is None:
            best.exhausted()
        else:
            best.prove(wanted + best.sign)


def _first_try(p: ILP) -> int:
    """The solvers for wide ranges take longer to load, and halving often beats them."""
    return _FIRST_TRY * (10 if _is_wide(p) else 1)


def _is_wide(p: ILP) -> bool:
    return any(high - low > WIDE for low, high in zip(p.lower, p.upper, strict=True))


def _by_halving(p: ILP, deadline: Deadline) -> list[int] | None:
    return next(solutions(p, deadline), None)


@enumerates(ILP, rests_on="programs")
def solutions(p: ILP, deadline: Deadline) -> Iterator[list[int]]:
    """Every solution once. Of the two halves of a range, the cheaper comes first."""
    deadline.tick(sum(len(row.terms) for row in p.rows) + p.variables)
    rows = [_divided(row) for each in p.rows_with_limit() for row in each.upper_limits()]
    rows_of: list[list[int]] = [[] for _ in range(p.variables + 1)]
    weight = [0] * (p.variables + 1)
    for i, row in enumerate(rows):
        deadline.tick(len(row.terms))
        for v, c in row.terms:
            rows_of[v].append(i)
            weight[v] += abs(c)
    pending = [([0, *p.lower], [0, *p.upper], set(range(len(rows))))]
    while pending:
        low, high, stale = pending.pop()
        deadline.tick(4 + p.variables)
        if not _narrow(low, high, stale, rows, rows_of, deadline):
            continue
        if low == high and not stale:
            yield low[1:]
        elif low == high:
            pending.append((low, high, stale))
        else:
            v = max(p.variable_range, key=lambda v: (high[v] - low[v]) * (weight[v] + 1))
            below, above = high.copy(), low.copy()
            below[v] = (low[v] + high[v]) // 2
            above[v] = below[v] + 1
            halves = [(above, high, {*stale, *rows_of[v]}), (low, below, {*stale, *rows_of[v]})]
            pending += halves if p.objective.sign * p.costs[v - 1] >= 0 else halves[::-1]


def _narrow(
    low: list[int],
    high: list[int],
    stale: set[int],
    rows: list[Row],
    rows_of: list[list[int]],
    deadline: Deadline,
) -> bool:
    """Cut off values that would overfill a row on their own. False if some row cannot be met."""
    for _ in range(_PASSES * len(rows)):
        if not stale:
            break
        terms, _, room = rows[i := stale.pop()]
        deadline.tick(1 + len(terms))
        room -= sum(c * (low[v] if c > 0 else high[v]) for v, c in terms)
        if room < 0:
            return False
        for v, c in terms:
            if abs(c) * (high[v] - low[v]) > room:
                if c > 0:
                    high[v] = low[v] + room // c
                else:
                    low[v] = high[v] - room // -c
                stale.update(rows_of[v])
        stale.discard(i)
    return True


def _divided(row: Row) -> Row:
    """A row with <=, divided by the common factor of its coefficients and rounded."""
    factor = gcd(*(c for _, c in row.terms)) or 1
    return Row(tuple((v, c // factor) for v, c in row.terms), "<=", row.bound // factor)


def by_relaxation(p: ILP, best: Incumbent) -> None:
    """Go through the solutions of interest, or raise `Declined`.

    Each variable is counted from its lower bound, and common factors are taken out, so that large
    numbers often become small enough.
    """
    from deciders.classical.programs.search import settle_program

    widths = [high - low for low, high in zip(p.lower, p.upper, strict=True)]

    def shifted(terms: Terms) -> tuple[Constraint, int, int]:
        """The terms as smaller ones, with their whole reach, times a factor plus a constant."""
        best.deadline.tick(10 + len(terms))
        variables = [v - 1 for v, _ in terms if widths[v - 1]]
        coefficients = [c for v, c in terms if widths[v - 1]]
        if (factor := gcd(*coefficients) or 1) > 1:
            coefficients = [c // factor for c in coefficients]
        small = Constraint(variables, coefficients, *reach(widths, variables, coefficients))
        return small, factor, sum([c * p.lower[v - 1] for v, c in terms])

    rows = []
    for terms, relation, bound in p.rows:
        row, factor, constant = shifted(terms)
        least = row.least if relation == "<=" else max(row.least, -((constant - bound) // factor))
        most = row.most if relation == ">=" else min(row.most, (bound - constant) // factor)
        if least > most:
            return
        if (least, most) != (row.least, row.most):
            rows.append(row._replace(least=least, most=most))
    sign, costs = p.objective.sign, [0] * p.variables
    row, factor, constant = shifted(p.cost_terms())
    for v, c in zip(row.variables, row.coefficients, strict=True):
        costs[v] = sign * c
    constant += p.offset

    def values(found: list[int]) -> list[int]:
        return [low + each for low, each in zip(p.lower, found, strict=False)]

    view_of = partial(View, certificate=values, factor=sign * factor, offset=constant)
    settle_program(with_carries(Program(widths, costs, rows)), best, view_of)


def by_z3(p: ILP, deadline: Deadline) -> list[int] | None:
    """A solution, by the simplex method in exact fractions, with branching and cuts."""
    import z3

    context = z3.Context()
    solver, x = z3.SolverFor("QF_LIA", context), z3.IntVector("x", p.variables, context)
    for each, low, high in zip(x, p.lower, p.upper, strict=True):
        deadline.tick(200)
        solver.add(each >= low, each <= high)
    for terms, relation, bound in p.rows_with_limit():
        deadline.tick(100 * (1 + len(terms)))
        added = z3.Sum(z3.IntVal(0, context), *(c * x[v - 1] for v, c in terms))
        solver.add({"<=": added <= bound, "=": added == bound, ">=": added >= bound}[relation])
    solver.set(ctrl_c=False)
    seconds = inf if deadline.remaining is None else deadline.remaining
    answer = off_the_main_thread(solver.check, context.interrupt, seconds, _PATIENCE)
    if answer == z3.unknown:
        raise OutOfTime if deadline.remaining == 0 else Declined("z3 gives up on this program")
    if answer == z3.unsat:
        return None
    model = solver.model()
    return [model.eval(each, model_completion=True).as_long() for each in x]
