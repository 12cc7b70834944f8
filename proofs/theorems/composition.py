"""The lemma of composition, on which every proof of a reduction made of gadgets rests.

Its premises are the functions of `reductions.gadgets.conditions`. Here gadgets and parts count from
0, and whole numbers stand for the states of all shared items, and for choices of inner ones.

Glossary
    cost     of a gadget, less its share of the bound; the less the better
    row      the least cost that a gadget has in the state of the shared items
    meant    what the source pays for the values that this state stands for, in the same units
    broken   whether those values break a part, or a port stands for no value
"""

from typing import Any

import z3
from z3 import And, If, Implies, Not, Or

from proofs.gadgets.proof import is_made_of_gadgets, prove_gadgets
from proofs.induction import Formula, N, by_induction, recursive
from proofs.theorem import Run, theorem
from reductions.catalogue import catalogue

INT, BOOL = z3.IntSort(), z3.BoolSort()
cost, row = z3.Function("cost", INT, INT, INT), z3.Function("row", INT, INT)
meant, broken = z3.Function("meant", INT, INT), z3.Function("broken", INT, BOOL)
penalty, safe = z3.Ints("penalty safe")


@theorem(
    "proved",
    "The usual argument for a reduction by local replacement",
    in_words="that a problem's terms in an image are those of its gadgets, whatever the items' "
    "numbers (docs/gadgets.md says why, also for domination, triangles and cycles), and that the "
    "map takes polynomial time",
)
def gadgets_compose(run: Run) -> None:
    """Gadgets that meet only at their ports, and whose tables are right, keep the answer.

    Fix the state of all shared items. Each gadget then chooses its inner items alone, so the image
    costs at best the sum of the rows. No row costs less than what it stands for, and one that
    breaks a part costs a penalty more. Without an objective, that puts the image beyond its bound.
    With one, the penalty pays for mending the part with a safe value. Conversely, every solution
    of the source has rows that cost no more. So both sides reach their bounds together.
    """
    _inner_items_are_chosen_alone(run)
    _rows_add_up(run)
    _penalties_pay_for_mending(run)
    _bounds_agree(run)
    made = [each for each in catalogue().values() if is_made_of_gadgets(each)]
    run.for_all(
        "the gadgets of the catalogue meet the premises",
        made,
        lambda each: prove_gadgets(each, run.deadline, refute=False).status == "proved",
    )


def total(term: Formula) -> Formula:
    """The sum over the first n gadgets."""

    @recursive(0)
    def found(n: Any) -> Any:
        return found(n) + term(n)

    return found


def each(holds: Formula) -> Formula:
    """Whether something holds for the first n gadgets."""

    @recursive(True)
    def found(n: Any) -> Any:
        return And(found(n), holds(n))

    return found


def fine(i: Any) -> Any:
    return If(broken(i), penalty, 0)


def _inner_items_are_chosen_alone(run: Run) -> None:
    chosen, best = (z3.Function(name, INT, INT) for name in ("chosen", "best"))
    rows, at_best = total(row), total(lambda i: cost(i, best(i)))
    as_chosen = total(lambda i: cost(i, chosen(i)))
    by_induction(
        run,
        "the sum of the rows is the least cost of the image in that state",
        lambda n: And(as_chosen(n) >= rows(n), at_best(n) == rows(n)),
        using=[cost(N, chosen(N)) >= row(N), cost(N, best(N)) == row(N)],
    )


def _rows_add_up(run: Run) -> None:
    rows, source, fines = total(row), total(meant), total(fine)
    not_cheap = each(lambda i: row(i) >= meant(i) + fine(i))
    not_dear = each(lambda i: row(i) <= meant(i))
    by_induction(
        run,
        "if no row is too cheap, the image costs what the source does, and the penalties",
        lambda n: Implies(not_cheap(n), rows(n) >= source(n) + fines(n)),
    )
    by_induction(
        run,
        "if no row is too dear, the image costs no more than the source",
        lambda n: Implies(not_dear(n), rows(n) <= source(n)),
    )
    by_induction(
        run,
        "without an objective, one broken part among any number puts the image beyond its bound",
        lambda n, j: And(fines(n) >= 0, Implies(And(j >= 0, j < n, broken(j)), fines(n) > 0)),
        using=[penalty == 1],
    )


def _penalties_pay_for_mending(run: Run) -> None:
    """A part has three ends, which may repeat. If it is broken, its first end becomes safe."""
    start, surcharge = (z3.Function(name, INT, INT) for name in ("start", "surcharge"))
    end, rule = z3.Function("end", INT, INT, INT), z3.Function("rule", INT, INT, INT, INT, BOOL)

    def holds(j: Any, value: Formula) -> Any:
        values = [value(end(j, place)) for place in range(3)]
        return Or(*(v == safe for v in values), rule(j, *values))

    @recursive(start)
    def mended(n: Any, v: Any) -> Any:
        return If(And(v == end(n, 0), is_left(n)), safe, mended(n, v))

    def is_left(n: Any) -> Any:
        return Not(holds(n, lambda v: mended(n, v)))

    def price(value: Any) -> Any:
        """Above that of the cheapest value."""
        return z3.Abs(surcharge(value))

    def is_old_or_safe(n: Any, v: Any) -> Any:
        return Or(mended(n, v) == start(v), mended(n, v) == safe)

    spent = total(lambda n: If(is_left(n), price(safe) - price(mended(n, end(n, 0))), 0))
    fines = total(fine)
    by_induction(run, "mending changes values only to the safe one", is_old_or_safe)
    by_induction(
        run,
        "it leaves no part broken, however many share an item",
        lambda n, j: Implies(And(j >= 0, j < n), holds(j, lambda v: mended(n, v))),
    )
    by_induction(
        run,
        "it costs no more than the penalties",
        lambda n: spent(n) <= fines(n),
        using=[
            penalty == price(safe),
            broken(N) == Not(holds(N, start)),
            *(is_old_or_safe(N, end(N, place)) for place in range(3)),
        ],
    )


def _bounds_agree(run: Run) -> None:
    optimum, k, cap, scale = z3.Ints("optimum k cap scale")
    capped = If(k < cap, k, cap)
    run.all_valid(
        "the bound of the image is met just if that of the source is, with or without a cap",
        [
            ([scale >= 1], (scale * optimum <= scale * k) == (optimum <= k)),
            ([optimum <= cap], (optimum <= capped) == (optimum <= k)),
            ([optimum < cap], (optimum >= capped) == (optimum >= k)),
        ],
        "z3, all values",
    )
