"""The generator of quadratic forms in bits."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations_with_replacement

from problems.combinatorics.counting import signed_compositions
from problems.dice import Dice
from problems.generators.edits import reworked
from problems.generators.families.programs import quadratic_forms
from problems.generators.generator import Data, numbers_of
from problems.generators.shaped import Regular, Shaped
from problems.generators.shapes.linear import signed_number
from problems.shapes.quadratic import QuadraticProblem


class QuadraticForms(Shaped[QuadraticProblem]):
    shape = QuadraticProblem
    items = "variables"
    shape_size = "variables plus coefficients"
    parts = ("variables", "terms")

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for count in range(size + 1):
            pairs = _pairs(count)
            for numbers in signed_compositions(size - count, len(pairs)):
                yield _form(count, pairs, numbers)

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for count, terms in quadratic_forms(dice):
            yield {"variables": count, "terms": [(i + 1, j + 1, c) for i, j, c in terms]}

    def random_shape(self, dice: Dice, size: int) -> Data:
        pairs = dice.some(_pairs(size), min(dice.share(), 12 / (size + 1)))
        return _form(size, pairs, [signed_number(dice) for _ in pairs])

    def edited(self, dice: Dice, p: QuadraticProblem) -> QuadraticProblem:
        terms, new, kind = list(p.terms), p.variables + 1, dice.randrange(8)
        u, v = (dice.randint(1, new) for _ in range(2))
        if not terms or kind < 3:
            like = dice.choice([*(c for *_, c in terms), signed_number(dice)])
            terms.append((u, v, dice.choice([like, -like])))
        elif kind == 3:  # a twin of one variable, or a copy of several
            copied = dice.shuffled(p.variable_range)[: dice.choice([1, 1, 2, 3, 4])]
            twin = {old: number for number, old in enumerate(copied, start=new)}
            held = [term for term in terms if term[0] in twin or term[1] in twin]
            terms += [(twin.get(i, i), twin.get(j, j), c) for i, j, c in held]
        else:
            numbers = reworked(dice, [c for *_, c in terms])
            terms = [(i, j, c) for (i, j, _), c in zip(terms, numbers, strict=True)]
        count = max([p.variables, *(max(i, j) for i, j, _ in terms)])
        kept = [v if v < new else None for v in range(1, count + 1)]
        return p.rebuilt({"variables": kept}, variables=count, terms=terms)

    def changed(self, dice: Dice, p: QuadraticProblem) -> QuadraticProblem:
        if not p.variables:
            return p
        i, j = dice.choices(p.variable_range, k=2)
        return p.rebuilt(terms=[*p.terms, (i, j, dice.nudged(0))])

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def regular(count: int, pairs: list[tuple[int, int]], bits: int = 4) -> Regular:
            numbers = [n if i % 2 else -n for i, n in enumerate(numbers_of(bits, len(pairs)))]
            return Regular(_form(count, pairs, numbers), count // 2, bits)

        return {
            "variables in a chain": lambda n: regular(n + 1, [(v, v + 1) for v in range(1, n + 1)]),
            "variables that all meet": lambda n: regular(n, _pairs(n)),
            "bits in each number": lambda bits: regular(3, _pairs(3), bits),
        }


def _pairs(count: int) -> list[tuple[int, int]]:
    return list(combinations_with_replacement(range(1, count + 1), 2))


def _form(count: int, pairs: Iterable[tuple[int, int]], numbers: Iterable[int]) -> Data:
    terms = [(i, j, c) for (i, j), c in zip(pairs, numbers, strict=True) if c]
    return {"variables": count, "terms": terms}
