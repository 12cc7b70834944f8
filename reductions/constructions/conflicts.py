"""What the weighted packing problems share: items with weights, of which some pairs conflict."""

from collections.abc import Callable, Iterable, Sequence

from problems import QUBO
from reductions.algebra import Model, picked, total

Pairs = Iterable[tuple[int, int]]


def conflict_qubo(
    items: range, weights: Sequence[int], pairs: Pairs, goal: int, name_of: Callable[[int], object]
) -> QUBO:
    """Each chosen item lowers the energy by its weight, and each conflict raises it by more."""
    model, penalty = Model(), max(weights, default=0) + 1
    x = model.bits("x", items, name_of)
    worth = total(weight * x[i] for i, weight in zip(items, weights, strict=True))
    return model.qubo(total(penalty * x[i] * x[j] for i, j in pairs) - worth, -goal)


def without_conflicts(items: range, bits: Sequence[int], pairs: Pairs) -> list[int]:
    """The items whose bit is 1, less the second of each two that conflict."""
    chosen = set(picked(items, bits))
    return sorted(chosen - {j for i, j in pairs if i in chosen})
