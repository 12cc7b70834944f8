from collections.abc import Iterator
from typing import Any

from problems import (
    Ask,
    Maximize,
    SetSystemProblem,
    Subset,
    SubsetOf,
    Variables,
    one_for_each,
    sum_of,
)


class WeightedSetPacking(SetSystemProblem):
    """Can sets of weight at least k be chosen so that no element is in two?

    A certificate lists their positions.
    """

    by_name_only = True
    weights: tuple[int, ...] = one_for_each("sets")
    k: int
    certificate = SubsetOf("sets")
    objective = Maximize(lambda p, chosen: chosen.total(p.weights), bound="k", noun="weight")

    def faults(self, chosen: Subset) -> Iterator[str]:
        holder: dict[int, int] = {}
        for i in filter(chosen.__contains__, self.positions):
            for element in self.sets[i]:
                if (first := holder.setdefault(element, i)) != i:
                    yield self.fault(
                        "{sets} both hold {elements}", sets=[first, i], elements=[element]
                    )

    def constraints(self, chosen: Variables) -> list[Any]:
        return [sum_of(chosen[i] for i in holders) <= 1 for holders in self.holders() if holders]

    def self_reduce(self, ask: Ask) -> list[int]:
        return self.needed("sets", ask)
