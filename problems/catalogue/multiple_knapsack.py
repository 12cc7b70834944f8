from collections.abc import Iterator, Sequence
from typing import Any

from problems import Labels, Maximize, NumberProblem, Variables, VectorOf, one_for_each
from problems.fields import bits_of, items, naturals, store
from problems.parts import spelled
from problems.shapes.declared import of_shape


class _Knapsacks(VectorOf):
    noun = "knapsack"


class MultipleKnapsack(NumberProblem):
    """Can items that are worth the goal be packed into knapsacks of these capacities?

    A certificate lists the knapsack of each item. They count from 1, and 0 leaves the item out.

    >>> MultipleKnapsack([3, 5, 4], [4, 7, 5], [7, 2]).objective_value([1, 0, 1])
    9
    """

    values: tuple[int, ...] = one_for_each("weights")
    capacities: tuple[int, ...] = of_shape()
    goal: int
    certificate = _Knapsacks("weights", lambda p, _: range(len(p.capacities) + 1))
    objective = Maximize(lambda p, place: sum(p.values) - place.total(p.values, 0), bound="goal")

    def _check_shape(self) -> None:
        super()._check_shape()
        store(self, capacities=naturals(items(self.capacities, "capacities"), "capacities"))

    def faults(self, place: Labels) -> Iterator[str]:
        room = dict(enumerate(self.capacities, start=1))
        for i, weight in enumerate(self.weights):
            if not (knapsack := place[i]):
                continue
            if weight <= room[knapsack]:
                room[knapsack] -= weight
                continue
            yield self.fault(
                "item {weights} weighs {}, but the earlier items leave only {} in knapsack {}",
                *map(self.in_unit, (weight, room[knapsack])),
                knapsack,
                weights=[i],
            )

    def constraints(self, place: Variables) -> list[Any]:
        knapsacks = enumerate(self.capacities, start=1)
        return [place.total(self.weights, each) <= capacity for each, capacity in knapsacks]

    def describe(self, certificate: Sequence[int]) -> str:
        held: dict[int, list[int]] = {}
        for i in sorted(self.positions, key=certificate.__getitem__):
            held.setdefault(certificate[i], []).append(i)
        loads = (f"knapsack {k}: the items at {spelled(some)}" for k, some in held.items() if k)
        return spelled(loads, "; ", "take nothing")

    def _shape_corner_cases(self) -> Iterator[str]:
        yield from super()._shape_corner_cases()
        if not self.capacities:
            yield "an instance without knapsacks"

    def _shape_sizes(self) -> dict[str, int]:
        bits = bits_of([*self.weights, *self.capacities])
        return {"items": len(self.weights), "knapsacks": len(self.capacities), "bits": bits}

    @classmethod
    def fields_in(cls, text: str) -> dict[str, Any] | None:
        from problems.decimals import whole_fields
        from problems.notation.lists import labelled_lists

        found = labelled_lists(text, ["weights", "values", "capacities"])
        return found and whole_fields({**found[0]})
