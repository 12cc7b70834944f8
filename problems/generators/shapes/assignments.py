"""The generator of quadratic assignments: the usual distances, and flows beside them."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, product
from typing import Any

from problems.catalogue.quadratic_assignment import QuadraticAssignment
from problems.combinatorics.counting import compositions
from problems.dice import Dice
from problems.generators.families.numbers import uneven
from problems.generators.generator import Data, Weight
from problems.generators.shaped import Regular, one_nudged
from problems.generators.shapes.matrices import Matrices

_MOST_STRUCTURED = 6  # cities; a QUBO for more is seldom decided


class Assignments(Matrices):
    shape = QuadraticAssignment
    shape_size = "the cities plus all distances and flows"
    shape_unit = "cities, at distances of 1 or 2 and with flows of 0 or 1"
    quickly_listed = 3

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for n in range(size + 1):
            for cells in compositions(size - n, 2 * n * n):
                yield {"distances": _square(cells[: n * n], n), "flows": _square(cells[n * n :], n)}

    def shape_weight(self, p: Any) -> Weight:
        return p.cities + sum(chain(*p.distances, *p.flows)), p.cities

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        """Cities and facilities can be renamed apart from each other."""
        cells = list(product(range(size), repeat=2))
        tables = [shape["distances"] for shape in super().distinct_shapes(size)]
        plain = [rows for rows in tables if all(rows[u][v] in (1, 2) for u, v in cells if u != v)]
        for distances, links in product(plain, repeat=2):
            yield {"distances": distances, "flows": [[d // 2 for d in row] for row in links]}

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        for shape in super().structured_shapes(dice):
            n = min(len(shape["distances"]), dice.randint(3, _MOST_STRUCTURED))
            distances = [row[:n] for row in shape["distances"][:n]]
            yield {"distances": distances, "flows": _flows(dice, uneven(dice, n * n), n)}

    def random_shape(self, dice: Dice, size: int) -> Data:
        flows = _flows(dice, dice.numbers(size * size), size)
        return super().random_shape(dice, size) | {"flows": flows}

    def edited(self, dice: Dice, p: Any) -> Any:
        return self.changed(dice, p) if dice.chance(0.5) else super().edited(dice, p)

    def changed(self, dice: Dice, p: Any) -> Any:
        if dice.chance(0.5):
            return super().changed(dice, p)
        return p.rebuilt(flows=_square(one_nudged(dice, tuple(chain(*p.flows))), p.cities))

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def with_flows(ladder: Callable[[int], Regular], x: int) -> Regular:
            rung = ladder(x)
            return rung._replace(
                fields=rung.fields | {"flows": rung.fields["distances"]}, bound=None
            )

        return {axis: partial(with_flows, each) for axis, each in super().shape_ladders().items()}


def _square(cells: Any, n: int) -> list[Any]:
    return [cells[row * n : (row + 1) * n] for row in range(n)]


def _flows(dice: Dice, numbers: list[int], n: int) -> list[list[int]]:
    """Some of the numbers, often the same in both directions, and mostly none on the diagonal."""
    share = dice.choice([0.3, 0.6, 1])
    rows = _square([number if dice.chance(share) else 0 for number in numbers], n)
    is_mutual = dice.style == "plain" or dice.chance(0.5)
    has_diagonal = dice.style != "plain" and dice.chance(0.2)
    for i in range(n):
        rows[i][i] = rows[i][i] if has_diagonal else 0
        rows[i][:i] = [rows[j][i] for j in range(i)] if is_mutual else rows[i][:i]
    return rows
