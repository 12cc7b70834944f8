"""A bit for each city and facility."""

from collections.abc import Iterator, Sequence

from problems import QUBO, QuadraticAssignment
from reductions.algebra import Model, total
from reductions.constructions.tables import bits_of_order, cells, one_in_each_line, order_of_bits
from reductions.naming import parts_of
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {"variables": "cities**2", "terms": "cities**4", "bits": "2*bits + 3*lg(cities) + 3"}


@reduction(
    QuadraticAssignment, QUBO, SIZE, optimum=lambda p, cost: cost - 2 * p.cities * _penalty(p)
)
def quadratic_assignment_to_qubo(p: QuadraticAssignment) -> QUBO:
    """Two facilities at two cities add their flow times that distance.

    A city or a facility with s ones adds A·(s - 1)². So an assignment has its cost as energy, and
    all other bits have A or more. A exceeds the cost of every assignment.
    """
    require_items((len(p.links) // 2 + p.cities) * p.cities**2, "terms")
    model, penalty = Model(), _penalty(p)
    x = model.bits("x", _variables(p), p.name_of, str)
    cost = total(
        flow * p.distance(u, v) * x[u, i + 1] * x[v, j + 1]
        for (i, j), flow in p.links.items()
        for u, v in cells(p.cities, p.cities)
        if (i == j) == (u == v)
    )
    return model.qubo(penalty * one_in_each_line(x, p.cities) + cost, min(p.limit, penalty - 1))


def _penalty(p: QuadraticAssignment) -> int:
    return sum(p.links.values()) * p.farthest + 1


@parts_of(quadratic_assignment_to_qubo, "variables", "city facility")
def _variables(p: QuadraticAssignment) -> Iterator[tuple[int, int]]:
    return cells(p.cities, p.cities)


@quadratic_assignment_to_qubo.forward
def set_places(p: QuadraticAssignment, cities: Sequence[int]) -> list[int]:
    return bits_of_order(cities)


@quadratic_assignment_to_qubo.back
def read_places(p: QuadraticAssignment, bits: Sequence[int]) -> list[int]:
    return order_of_bits(p.cities, bits)
