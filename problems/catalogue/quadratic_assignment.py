from collections.abc import Sequence
from functools import cached_property
from itertools import chain, product
from typing import Any, Self

from problems import InputError, MatrixProblem, Minimize, OrderOf, sum_of
from problems.fields import bits_of, listed, naturals, store
from problems.parts import spelled
from problems.shapes.declared import of_shape
from problems.spaces.sums import bounded_sum


class QuadraticAssignment(MatrixProblem):
    """Can each city get one facility so that the sum of flow times distance is within the limit?

    `flows[i][j]` goes from the facility at position i to that at position j, and the diagonals
    count too. A certificate lists the city of each facility. A `scale` is that of the distances.

    >>> QuadraticAssignment([[0, 2], [7, 0]], [[0, 3], [1, 0]]).objective_value([1, 2])
    13
    """

    aliases = ("qap",)
    flows: tuple[tuple[int, ...], ...] = of_shape()
    limit: int
    certificate = OrderOf("cities")
    objective = Minimize(
        lambda p, city: p.cost(city),
        bound="limit",
        noun="cost",
        modelled=lambda p, city: p.modelled_cost(city),
    )

    def _check_shape(self) -> None:
        super()._check_shape()
        given = enumerate(listed(self.flows, "flows"))
        rows = tuple(naturals(row, f"flows[{i}]") for i, row in given)
        if {len(rows), *map(len, rows)} != {self.cities}:
            raise InputError(f"flows must be {self.cities} by {self.cities}, as the distances are")
        store(self, flows=rows)

    @cached_property
    def links(self) -> dict[tuple[int, int], int]:
        """Each flow that is not 0, by the positions of its two facilities."""
        return {(i, j): f for i, row in enumerate(self.flows) for j, f in enumerate(row) if f}

    @cached_property
    def farthest(self) -> int:
        """The greatest distance."""
        return max(chain(*self.distances), default=0)

    def cost(self, city: Sequence[int]) -> Any:
        """The sum of flow times distance, given the city of each facility."""
        flows, distances = self.flows, self.distances

        def with_earlier(i: int) -> int:
            u = city[i] - 1
            return flows[i][i] * distances[u][u] + sum(
                flows[i][j] * distances[u][v - 1] + flows[j][i] * distances[v - 1][u]
                for j, v in enumerate(city[:i])
            )

        return bounded_sum(with_earlier, enumerate(self._most_with_earlier))

    @cached_property
    def _most_with_earlier(self) -> list[int]:
        most = [0] * self.cities
        for link, flow in self.links.items():
            most[max(link)] += flow * self.farthest
        return most

    def modelled_cost(self, city: Sequence[Any]) -> Any:
        """The cost for CPMpy's variables, from one table for each two facilities."""
        import cpmpy

        def between(i: int, j: int) -> Any:
            forth, back = self.flows[i][j], 0 if i == j else self.flows[j][i]
            pairs = product(self.city_range, repeat=2)
            table = [forth * self.distance(u, v) + back * self.distance(v, u) for u, v in pairs]
            return cpmpy.Element(table, (city[i] - 1) * self.cities + city[j] - 1)

        return sum_of(between(i, j) for i, j in sorted({(min(k), max(k)) for k in self.links}))

    def constraints(self, city: Sequence[Any]) -> list[Any]:
        """Every order is allowed."""
        return []

    def describe(self, certificate: Sequence[int]) -> str:
        places = (f"facility {i} at {self.name_of(c)}" for i, c in enumerate(certificate, start=1))
        return spelled(places)

    def _shape_sizes(self) -> dict[str, int]:
        return {"cities": self.cities, "bits": bits_of(chain(*self.distances, *self.flows))}

    def without(self, part: str, gone: Sequence[Any]) -> Self:
        """With a city goes the facility of the same number."""
        kept = self.others(part, gone)
        distances, flows = (
            [[rows[u - 1][v - 1] for v in kept] for u in kept]
            for rows in (self.distances, self.flows)
        )
        return self.rebuilt({part: kept}, distances=distances, flows=flows)

    @classmethod
    def fields_in(cls, text: str) -> dict[str, Any] | None:
        from problems.notation.assignments import assignment_fields

        return assignment_fields(text)
