"""A bit for each city and turn (Lucas, 2014, section 7.2)."""

from collections.abc import Iterator, Sequence
from itertools import permutations

from problems import QUBO, TSP, legs
from reductions.algebra import Model, total
from reductions.constructions.tables import bits_of_order, cells, one_in_each_line, order_of_bits
from reductions.naming import parts_of
from reductions.reduction import reduction
from reductions.sizes import require_items

SIZE = {"variables": "cities**2", "terms": "2*cities**3", "bits": "bits + lg(cities) + 3"}


@reduction(TSP, QUBO, SIZE, optimum=lambda p, length: length - 2 * p.cities * _penalty(p))
def tsp_to_qubo(p: TSP, penalty: int | None = None) -> QUBO:
    """Cities in successive turns add their distance. Each city has one turn, each turn one city.

    A line of the table with s ones adds A·(s - 1)², where A exceeds every distance. So a tour has
    its length as energy. Clearing a second 1 in a line never raises the energy, and putting a
    missing city into an empty turn saves 2A for two legs. So any bits lead to a tour that is no
    longer than their energy.
    """
    penalty = _penalty(p) if penalty is None else penalty
    require_items(2 * p.cities**3, "terms")
    model, turns = Model(), list(legs(p.city_range))
    x = model.bits("x", _variables(p), p.name_of, str)
    pairs = permutations(p.city_range, 2)
    length = total(
        p.distance(u, v) * x[u, now] * x[v, then] for u, v in pairs for now, then in turns
    )
    return model.qubo(penalty * one_in_each_line(x, p.cities) + length, p.limit)


def _penalty(p: TSP) -> int:
    return 1 + max((p.distance(*leg) for leg in permutations(p.city_range, 2)), default=0)


@parts_of(tsp_to_qubo, "variables", "city turn")
def _variables(p: TSP) -> Iterator[tuple[int, int]]:
    return cells(p.cities, p.cities)


@tsp_to_qubo.forward
def set_turns(p: TSP, order: Sequence[int]) -> list[int]:
    return bits_of_order(order)


@tsp_to_qubo.back
def read_turns(p: TSP, bits: Sequence[int]) -> list[int]:
    return order_of_bits(p.cities, bits)
