"""The generator of polynomials in bits."""

from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, count

from problems.combinatorics.counting import signed_compositions, subsets
from problems.dice import Dice
from problems.generators.families.numbers import uneven
from problems.generators.generator import Data, numbers_of, size_at
from problems.generators.shaped import Regular, Shaped
from problems.generators.shapes.linear import signed_number
from problems.shapes.polynomial import PolynomialProblem

Product = tuple[int, ...]


class Polynomials(Shaped[PolynomialProblem]):
    shape = PolynomialProblem
    items = "variables"
    shape_size = "variables plus coefficients"
    parts = ("variables", "terms")

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for variables in range(size + 1):
            products = list(map(tuple, subsets(range(1, variables + 1))))
            for numbers in signed_compositions(size - variables, len(products)):
                yield _polynomial(variables, products, numbers)

    def random_shape(self, dice: Dice, size: int) -> Data:
        products = [_product(dice, size) for _ in range(dice.randint(1, size + 2))]
        return _polynomial(size, products, [signed_number(dice) for _ in products])

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        """Products that share a pair, and so pull together at whatever stands in for it."""
        for turn in count():
            size = max(3, min(8, size_at(dice, turn)))
            pair = dice.shuffled(range(1, size + 1))[:2]
            shared = [(*pair, *_product(dice, size)) for _ in range(dice.randint(1, size))]
            products = shared + dice.some([(v,) for v in range(1, size + 1)], dice.share())
            sign = dice.choice([-1, 1])
            sizes = enumerate(uneven(dice, len(products)))
            numbers = [sign * n if i < len(shared) else dice.choice([-n, n]) for i, n in sizes]
            yield _polynomial(size, products, numbers)

    def changed(self, dice: Dice, p: PolynomialProblem) -> PolynomialProblem:
        factors = dice.choice([*p.coefficients, _product(dice, p.variables)])
        return p.rebuilt(terms=[*p.terms, (*factors, dice.choice([-1, 1]) * dice.nudged(0))])

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def regular(variables: int, degree: int, bits: int = 4) -> Regular:
            products = list(combinations(range(1, variables + 1), degree))
            numbers = [n if i % 2 else -n for i, n in enumerate(numbers_of(bits, len(products)))]
            return Regular(_polynomial(variables, products, numbers), variables // 2, bits)

        return {
            "variables in one product": lambda n: regular(n, n),
            "variables in all products of three": lambda n: regular(n + 2, 3),
            "bits in each number": lambda bits: regular(4, 3, bits),
        }


def _product(dice: Dice, variables: int) -> Product:
    return tuple(dice.shuffled(range(1, variables + 1))[: dice.choice([0, 1, 1, 2, 3, 3, 3, 4, 6])])


def _polynomial(variables: int, products: Iterable[Product], numbers: Iterable[int]) -> Data:
    terms = [(*product, c) for product, c in zip(products, numbers, strict=True) if c]
    return {"variables": variables, "terms": terms}
