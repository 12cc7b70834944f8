"""The answer to an instance with unknown numbers, as a formula that lists every certificate."""

from collections.abc import Iterator
from itertools import pairwise, permutations, product
from math import factorial, prod
from typing import Any

import z3

from problems import RS, Knapsack, Partition, Problem, ThreePartition, ValueKnapsack
from problems.errors import InputError
from problems.ordering import topological_order
from problems.scheduling.network import Network
from proofs.symbolic.integers import expression

NUMBER_PROBLEMS = (Knapsack, Partition, ThreePartition, ValueKnapsack)
_MOST_WEIGHTS = 10
_MOST_ARRANGEMENTS = 2_000


class TooLarge(Exception):
    """The instance has too many certificates to list."""


def is_yes(instance: Problem) -> Any:
    """The condition on the unknowns under which `instance` is a yes."""
    if isinstance(instance, RS):
        return z3.Or(*_schedules(next(instance.networks()), expression(instance.limit)))
    assert isinstance(instance, NUMBER_PROBLEMS)
    if len(instance.weights) > _MOST_WEIGHTS:
        raise TooLarge
    return z3.Or(*(_accepts(instance, candidate) for candidate in instance.candidates()))


def _accepts(p: Knapsack | Partition | ThreePartition | ValueKnapsack, chosen: Any) -> Any:
    if isinstance(p, ThreePartition):
        return z3.And(*(expression(p.weight_of(t)) == expression(p.bound) for t in chosen))
    weight = expression(p.weight_of(chosen))
    if isinstance(p, Knapsack):
        return weight == expression(p.target)
    if isinstance(p, Partition):
        return 2 * weight == expression(sum(p.weights))
    value = expression(sum(p.values[i] for i in chosen))
    return z3.And(weight <= expression(p.capacity), value >= expression(p.goal))


def _schedules(network: Network, limit: Any) -> Iterator[Any]:
    """For each arrangement of the activities on their resources: every path is within the limit.

    Activities without arcs that share a gap may come in any order, so only their gaps are listed.
    """
    durations = [mode.duration for (mode,) in network.modes]
    bound: dict[str, list[int]] = {name: [] for name in network.resources}
    free: dict[str, list[int]] = {name: [] for name in network.resources}
    for node, (mode,) in enumerate(network.modes):
        for resource, _ in mode.uses:
            if not network.predecessors[node] and not network.successors[node]:
                free[resource].append(node)
            elif mode.duration != 0:  # which branches, since duration 0 occupies nothing
                bound[resource].append(node)
    ways = (factorial(len(bound[r])) * (len(bound[r]) + 1) ** len(free[r]) for r in bound)
    if prod(ways) > _MOST_ARRANGEMENTS:
        raise TooLarge
    for sequences in product(*(_sequences(bound[r], free[r]) for r in bound)):
        before = [list(each) for each in network.predecessors]
        for earlier, later in (arc for sequence in sequences for arc in pairwise(sequence)):
            before[later].append(earlier)
        try:
            order = topological_order(before, network.names, "these arcs")
        except InputError:
            continue
        paths: dict[int, list[Any]] = {}
        for node in order:
            starts = [length for other in set(before[node]) for length in paths[other]] or [0]
            paths[node] = [start + durations[node] for start in starts]
        last = set(order).difference(*before)
        yield z3.And(*(expression(length) <= limit for node in last for length in paths[node]))


def _sequences(bound: list[int], free: list[int]) -> Iterator[list[int]]:
    for order, gaps in product(
        permutations(bound), product(range(len(bound) + 1), repeat=len(free))
    ):
        places = {node: 2 * i + 1 for i, node in enumerate(order)}
        places |= {node: 2 * gap for node, gap in zip(free, gaps, strict=True)}
        yield sorted(places, key=places.__getitem__)
