"""Problems about numbers. Certificates name weights by their positions, from 0."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from problems.classical.base import (
    ClassicalProblem,
    is_list,
    selection_faults,
    spelled,
    subsets,
)
from problems.errors import InputError, shown
from problems.fields import items, natural, naturals, settle


@dataclass(frozen=True, init=False, repr=False)
class _Weighted(ClassicalProblem):
    weights: tuple[int, ...]

    def __init__(self, weights: Iterable[int]):
        settle(self, weights=naturals(items(weights, "weights"), "weights"))

    @property
    def positions(self) -> range:
        """The positions of all weights."""
        return range(len(self.weights))

    def weight_of(self, positions: Iterable[int]) -> int:
        """The sum of the weights at these positions."""
        return sum(self.weights[i] for i in positions)

    def candidates(self) -> Iterator[Any]:
        return subsets(self.positions)

    def _as_sum(self, positions: Iterable[int]) -> str:
        return spelled((self.weights[i] for i in sorted(positions)), " + ")


@dataclass(frozen=True, init=False, repr=False)
class Knapsack(_Weighted):
    """Is there a subset of the weights whose sum is exactly the target?

    A certificate lists the positions of the chosen weights. The empty subset has the sum 0.

    >>> Knapsack([1, 2, 3], 4).describe([0, 2])
    'take 1 + 3 = 4'
    """

    name = "knapsack"
    target: int

    def __init__(self, weights: Iterable[int], target: int):
        super().__init__(weights)
        settle(self, target=natural(target, "the target"))

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "position", self.positions):
            yield from faults
        elif (total := self.weight_of(certificate)) != self.target:
            yield f"the chosen weights sum to {total}, not to {self.target}"

    def describe(self, certificate: Any) -> str:
        total = f" = {self.target}" if len(certificate) > 1 else ""
        return f"take {self._as_sum(certificate)}{total}"


class Partition(_Weighted):
    """Can the weights be split into two parts of equal sum?

    A certificate lists the positions of one part. A part may be empty, so no weights are a yes.
    """

    name = "partition"

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "position", self.positions):
            yield from faults
        elif 2 * (part := self.weight_of(certificate)) != (total := sum(self.weights)):
            yield f"the chosen weights sum to {part}, and the others to {total - part}"

    def describe(self, certificate: Any) -> str:
        others = set(self.positions).difference(certificate)
        return f"{self._as_sum(certificate)} against {self._as_sum(others)}"


@dataclass(frozen=True, init=False, repr=False)
class ThreePartition(_Weighted):
    """Can the weights be split into triples that each sum to the bound?

    There are 3m weights, they total m times the bound, and each lies strictly between a quarter
    and a half of the bound. A certificate lists m triples of positions. No weights are a yes.
    """

    name = "3-partition"
    bound: int

    def __init__(self, weights: Iterable[int], bound: int):
        super().__init__(weights)
        settle(self, bound=natural(bound, "the bound"))
        triples, rest = divmod(len(self.weights), 3)
        if rest:
            raise InputError(f"the number of weights, {len(self.weights)}, is not a multiple of 3")
        if (total := sum(self.weights)) != triples * self.bound:
            raise InputError(f"the weights total {total}, not {triples} times the bound {bound}")
        for i, weight in enumerate(self.weights):
            if not 2 * weight < self.bound < 4 * weight:
                raise InputError(
                    f"weights[{i}], {weight}, is not strictly between {bound}/4 and {bound}/2"
                )

    def violations(self, certificate: Any) -> Iterator[str]:
        if not is_list(certificate) or not all(is_list(t) and len(t) == 3 for t in certificate):
            yield f"expected a list of triples of positions, not {shown(certificate)}"
            return
        used = [i for triple in certificate for i in triple]
        if faults := selection_faults(used, "position", self.positions):
            yield from faults
            return
        if len(used) < len(self.weights):
            yield f"position {min(set(self.positions).difference(used))} is in no triple"
        for triple in certificate:
            if (total := self.weight_of(triple)) != self.bound:
                yield f"the triple {list(triple)} sums to {total}, not to {self.bound}"

    def candidates(self) -> Iterator[tuple[tuple[int, ...], ...]]:
        # A stack, since recursion would be as deep as there are triples.
        stack = [iter([((), tuple(self.positions))])]
        while stack:
            for triples, left in stack[-1]:
                if left:
                    stack.append(_with_one_more_triple(triples, left))
                    break
                yield triples
            else:
                stack.pop()

    def describe(self, certificate: Any) -> str:
        return spelled((self._as_sum(triple) for triple in certificate), " = ", "no triples")


def _with_one_more_triple(triples: tuple[Any, ...], left: tuple[int, ...]) -> Iterator[Any]:
    for pair in combinations(left[1:], 2):
        yield (*triples, (left[0], *pair)), tuple(i for i in left[1:] if i not in pair)


@dataclass(frozen=True, init=False, repr=False)
class ValueKnapsack(_Weighted):
    """Is there a subset of the items that weighs at most the capacity and is worth the goal?

    A certificate lists the positions of the chosen items. With the goal 0, taking nothing will do.
    """

    name = "01-knapsack"
    values: tuple[int, ...]
    capacity: int
    goal: int

    def __init__(self, weights: Iterable[int], values: Iterable[int], capacity: int, goal: int):
        super().__init__(weights)
        settle(self, values=naturals(items(values, "values"), "values"))
        settle(self, capacity=natural(capacity, "the capacity"), goal=natural(goal, "the goal"))
        if len(self.values) != len(self.weights):
            raise InputError(f"there are {len(self.weights)} weights but {len(self.values)} values")

    def value_of(self, positions: Iterable[int]) -> int:
        """The sum of the values at these positions."""
        return sum(self.values[i] for i in positions)

    def violations(self, certificate: Any) -> Iterator[str]:
        if faults := selection_faults(certificate, "position", self.positions):
            yield from faults
            return
        if (weight := self.weight_of(certificate)) > self.capacity:
            yield f"the chosen items weigh {weight}, more than the capacity {self.capacity}"
        if (value := self.value_of(certificate)) < self.goal:
            yield f"the chosen items are worth {value}, less than the goal {self.goal}"

    def describe(self, certificate: Any) -> str:
        taken = f"the items at {spelled(sorted(certificate))}" if certificate else "nothing"
        weight, value = self.weight_of(certificate), self.value_of(certificate)
        return f"take {taken}: weight {weight}, value {value}"
