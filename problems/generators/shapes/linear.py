"""The generator of linear rows over bounded integers.

Ranges are narrow, so that brute force can judge an instance, but they may lie far from 0.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, product
from typing import Any

from problems.combinatorics.counting import compositions, signed_compositions
from problems.dice import Dice
from problems.generators.families.programs import linear_systems
from problems.generators.generator import Data, numbers_of
from problems.generators.shaped import Edit, Regular, Shaped
from problems.generators.shapes.linear_edits import edited_rows
from problems.shapes.linear import RELATIONS, LinearProblem, Row, Terms


class LinearRows(Shaped[LinearProblem]):
    shape = LinearProblem
    items = "variables"
    shape_size = "variables plus rows plus their numbers, with upper bounds counted from 1"
    shape_unit = (
        "variables plus thrice the rows plus the coefficients and the ranges beyond 0 to 1, "
        "with lower bounds of 0 and right sides within reach"
    )
    quickly_listed = 8
    parts = ("variables", "rows")

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for count, height, total in compositions(size, 3):
            for numbers in map(iter, signed_compositions(total, 2 * count + height * (count + 1))):
                lower, upper = [*islice(numbers, count)], [n + 1 for n in islice(numbers, count)]
                sides = [
                    ([*enumerate(islice(numbers, count), 1)], next(numbers)) for _ in range(height)
                ]
                for relations in product(RELATIONS, repeat=height):
                    rows = [(t, r, b) for (t, b), r in zip(sides, relations, strict=True)]
                    yield {"variables": count, "rows": rows, "lower": lower, "upper": upper}

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        """Only what matters to an answer is counted, so that the list soon gets somewhere."""
        for height in range(size // 4 + 1):
            for count, wider, total in compositions(size - 3 * height, 3):
                for extra in compositions(wider, count):
                    if _ascend(list(extra)):
                        upper = [1 + each for each in extra]
                        fields = {"variables": count, "lower": [0] * count, "upper": upper}
                        yield from (
                            {**fields, "rows": rows} for rows in _rows(upper, height, total)
                        )

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for upper, rows in linear_systems(dice):
            numbered = [([(v + 1, c) for v, c in terms], *rest) for terms, *rest in rows]
            yield {
                "variables": len(upper),
                "rows": numbered,
                "lower": [0] * len(upper),
                "upper": upper,
            }

    def renamed(self, dice: Dice, p: LinearProblem) -> LinearProblem:
        order, places = dice.shuffled(p.variable_range), dice.shuffled(range(len(p.rows)))
        new = {old: number for number, old in enumerate(order, start=1)}
        rows = (p.rows[i] for i in places)
        renamed = [row._replace(terms=tuple((new[v], c) for v, c in row.terms)) for row in rows]
        return p.rebuilt({"variables": order, "rows": places}, rows=renamed)

    def edited(self, dice: Dice, p: LinearProblem) -> LinearProblem:
        return edited_rows(dice, p)

    def random_shape(self, dice: Dice, size: int) -> Data:
        lower, upper = [0] * size, [1] * size
        for i in dice.some(range(size), dice.choice([0, 0, 0.3, 0.7])):
            lower[i] = dice.choice([0, 0, -1, -2, 1, signed_number(dice)])
            upper[i] = lower[i] + dice.choice([0, 1, 2, 2, 3, 4, 5])
        point, rows = list(map(dice.randint, lower, upper)), []
        # Packing, covering and partitioning have one relation throughout, and coefficients of 1.
        relations = dice.choice([RELATIONS, RELATIONS, *([one] for one in RELATIONS)])
        units = dice.choice([[], [], [1], [1, -1]])
        for _ in range(dice.randint(size // 3, size // 2 + 1)):
            members = dice.sample(range(1, size + 1), min(size, dice.choice([1, 2, 2, 3, 3, size])))
            terms = tuple((v, dice.choice(units or [signed_number(dice)])) for v in members)
            bound = _total(terms, point) + dice.choice([0, 0, 0, 1, -1, signed_number(dice)])
            rows.append(Row(terms, dice.choice(relations), bound))
        return {"variables": size, "rows": rows, "lower": lower, "upper": upper}

    def random(self, dice: Dice, size: int) -> LinearProblem:
        p = super().random(dice, size)
        may_go = p.objective and p.objective.optional and dice.chance(0.2)
        return p.objective.bounded(p, None) if p.objective and may_go else p

    def around(
        self, dice: Dice, p: LinearProblem, certificate: Any
    ) -> Iterator[Edit[LinearProblem]]:
        if len(certificate) == p.variables:
            totals = [(row, _total(row.terms, certificate)) for row in p.rows]
            rows = [row if row.allows(n) else row._replace(bound=n) for row, n in totals]
            yield partial(p.rebuilt, rows=rows)

    def changed(self, dice: Dice, p: LinearProblem) -> LinearProblem:
        rows = list(p.rows)
        if rows:
            at = dice.randrange(len(rows))
            rows[at] = rows[at]._replace(bound=rows[at].bound + dice.choice([-1, 1]))
        return p.rebuilt(rows=rows)

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def system(count: int, groups: Iterable[Iterable[int]], bits: int = 4) -> Regular:
            numbers = numbers_of(bits, count)
            rows = [([(v, numbers[v - 1]) for v in group], "<=", 4**bits) for group in groups]
            fields = {"variables": count, "rows": rows, "lower": [0] * count, "upper": numbers}
            return Regular(fields, 1, bits)

        return {
            "variables and as many rows": lambda n: system(
                n + 1, [(v, v + 1) for v in range(1, n + 1)], bits=2
            ),
            "variables in a row": lambda n: system(n, [range(1, n + 1)], bits=2),
            "bits in each number": lambda bits: system(2, [(1, 2)], bits),
        }


def _rows(upper: list[int], height: int, total: int) -> Iterator[tuple[Row, ...]]:
    """Each choice of so many rows, in one order, whose coefficients add up to `total` in size."""
    for sizes in compositions(total, height):
        if _ascend(list(sizes)):
            choices = product(*(_rows_of_size(upper, size) for size in sizes))
            yield from (rows for rows in choices if _ascend(list(zip(sizes, rows, strict=True))))


def _ascend(items: list[Any]) -> bool:
    return items == sorted(items)


def _rows_of_size(upper: list[int], size: int) -> Iterator[Row]:
    for numbers in signed_compositions(size, len(upper)):
        terms = tuple((v, c) for v, c in enumerate(numbers, start=1) if c)
        ends = [c * upper[v - 1] for v, c in terms]
        low, high = sum(end for end in ends if end < 0), sum(end for end in ends if end > 0)
        for relation, bound in product(RELATIONS, range(low, high + 1)):
            yield Row(terms, relation, bound)


def _total(terms: Terms, values: Sequence[int]) -> int:
    return sum(c * values[v - 1] for v, c in terms)


def signed_number(dice: Dice) -> int:
    """An awkward number of either sign."""
    return dice.choice([-1, 1]) * dice.number()
