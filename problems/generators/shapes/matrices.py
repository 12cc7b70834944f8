"""The generator of distance matrices."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import combinations, permutations
from typing import Any

from problems.combinatorics.counting import compositions
from problems.dice import Dice
from problems.generators import isomorphism
from problems.generators.edits import related
from problems.generators.families.matrices import matrices
from problems.generators.generator import Data, Weight, numbers_of
from problems.generators.shaped import Edit, Regular, Shaped, one_nudged
from problems.shapes.matrix import MatrixProblem
from problems.spaces.orders import OrderOf, legs


class Matrices(Shaped[MatrixProblem]):
    shape = MatrixProblem
    items = "cities"
    shape_size = "the cities plus all distances"
    shape_unit = "cities, at symmetric distances of 0, 1 or 3, or at any of 1 or 2"
    parts = ("cities",)

    def tiny_shapes(self, size: int) -> Iterator[Data]:
        for n in range(size + 1):
            for cells in compositions(size - n, n * n):
                yield {"distances": [cells[i * n : (i + 1) * n] for i in range(n)]}

    def shape_weight(self, p: MatrixProblem) -> Weight:
        return p.cities + sum(map(sum, p.distances)), p.cities

    def distinct_shapes(self, size: int) -> Iterator[Data]:
        # The tag at an end of a link picks the distance to that end; unlinked cities are 1 apart.
        for links, by_tag in (((0, 0), (1, 1)), (0, 3)), (isomorphism.ARCS, (1, 2)):
            for _, linked in isomorphism.graphs(size, links):
                rows = [[int(u != v) for v in range(size)] for u in range(size)]
                for (u, to_u), (v, to_v) in linked:
                    rows[u][v], rows[v][u] = by_tag[to_v], by_tag[to_u]
                if linked or links is not isomorphism.ARCS:
                    yield {"distances": rows}

    def structured_shapes(self, dice: Dice) -> Iterator[Data]:
        return ({"distances": rows} for rows in matrices(dice))

    def renamed(self, dice: Dice, p: MatrixProblem) -> MatrixProblem:
        return _among(p, dice.shuffled(p.city_range))

    def edited(self, dice: Dice, p: MatrixProblem) -> MatrixProblem:
        if not p.cities:
            return p.rebuilt({"cities": [None]}, distances=[[0]])
        if p.cities < 2 or dice.chance(0.15):  # a second city at the same place
            return _among(p.rebuilt(names=None), [*p.city_range, dice.choice(p.city_range)])
        rows, (u, v) = list(map(list, p.distances)), dice.sample(range(p.cities), 2)
        is_mutual = rows[u][v] == rows[v][u] and dice.chance(0.85)
        if dice.chance(0.15):
            return p.rebuilt(distances=_with_ties_broken(dice, rows))
        if dice.chance(0.15):  # one city moves away from all others, which keeps a metric
            step = dice.choice([1, 1, 2, -1, dice.number()])
            for w in p.others("cities", [u + 1]):
                rows[u][w - 1] += step
                rows[w - 1][u] += step
            return p.rebuilt(distances=rows)
        rows[u][v] = related(dice, rows[u][v], rows[u] + rows[v])
        if dice.chance(0.5):
            rows[u][v] = _within_triangles(rows, u, v)
        rows[v][u] = rows[u][v] if is_mutual else rows[v][u]
        return p.rebuilt(distances=rows)

    def random_shape(self, dice: Dice, size: int) -> Data:
        rows, cities = [dice.numbers(size) for _ in range(size)], range(size)
        if dice.style == "plain" or dice.chance(0.5):
            rows = [[0 if i == j else rows[min(i, j)][max(i, j)] for j in cities] for i in cities]
        return {"distances": rows}

    def scale(self, fields: Data) -> int:
        return sum(map(max, fields["distances"]))

    def around(
        self, dice: Dice, p: MatrixProblem, certificate: Any
    ) -> Iterator[Edit[MatrixProblem]]:
        """The legs of the route become about the shortest there are, so it is hard to beat."""
        if dice.style == "plain" or not isinstance(p.certificate, OrderOf) or p.cities < 3:
            return
        rows = list(map(list, p.distances))
        least = sorted(rows[u][v] for u, v in permutations(range(p.cities), 2))[: p.cities]
        for u, v in legs([city - 1 for city in certificate]):
            is_mutual, rows[u][v] = rows[u][v] == rows[v][u], dice.choice(least)
            rows[v][u] = rows[u][v] if is_mutual else rows[v][u]
        yield partial(p.rebuilt, distances=rows)

    def changed(self, dice: Dice, p: MatrixProblem) -> MatrixProblem:
        at = dice.randrange(p.cities or 1)
        rows = [one_nudged(dice, row) if i == at else row for i, row in enumerate(p.distances)]
        return p.rebuilt(distances=rows)

    def shape_ladders(self) -> dict[str, Callable[[int], Regular]]:
        def by_a_hub(bits: int, count: int) -> Regular:
            places = list(enumerate(numbers_of(bits, count)))
            rows = [[a + b if i != j else 0 for j, b in places] for i, a in places]
            every_tour = 2 * sum(a for _, a in places)
            return Regular({"distances": rows}, every_tour, bits, bound=every_tour - 1)

        return {"cities": partial(by_a_hub, 4), "bits in each number": lambda b: by_a_hub(b, 3)}

    def shape_cuts(self, p: MatrixProblem) -> Iterator[Edit[MatrixProblem]]:
        """Without a city, and with a bound that is less by a detour through it."""
        if not p.objective or not (bound := p.objective.bound_of(p)):
            return
        for city in reversed(p.city_range):
            kept, rest, far = p.others("cities", [city]), p.without("cities", [city]), p.distance
            detours = {far(a, city) + far(city, b) - far(a, b) for a in kept for b in kept}
            for saved in sorted(detours, key=abs):
                yield partial(p.objective.bounded, rest, bound - saved)


def _with_ties_broken(dice: Dice, rows: list[list[int]]) -> list[list[int]]:
    """On a finer grid. Adding 1 or 2 to each distance keeps a metric, and symmetry."""
    factor, cities = dice.choice([1, 2, 3, 8]), range(len(rows))
    added = {frozenset(pair): dice.randint(1, 2) for pair in combinations(cities, 2)}
    return [[factor * rows[u][v] + added.get(frozenset((u, v)), 0) for v in cities] for u in cities]


def _within_triangles(rows: list[list[int]], u: int, v: int) -> int:
    """The nearest distance from u to v that keeps the triangle inequality with each other city."""
    others = [w for w in range(len(rows)) if w not in (u, v)]
    least = max((max(rows[u][w] - rows[v][w], rows[w][v] - rows[w][u]) for w in others), default=0)
    return min([max(least, rows[u][v]), *(rows[u][w] + rows[w][v] for w in others)])


def _among(p: MatrixProblem, cities: list[int]) -> MatrixProblem:
    rows = [[p.distance(u, v) for v in cities] for u in cities]
    return p.rebuilt({"cities": cities}, distances=rows)
