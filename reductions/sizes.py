"""The sizes of an instance, in which reductions state their bounds, and how large an image may be.

Glossary
    bits      the binary digits of the largest number
    literals  those of all clauses together; `members` is the same for sets
    subterms  the activities and the operators of a term
    uses      the pairs of an activity, or of one of its modes, and a resource that it needs
    periods   the entries in all lists of capacities and of a budget's periods, and the budgets
"""

from collections.abc import Iterable, Iterator
from itertools import chain

from problems import (
    RCPSV,
    TSP,
    Hnet,
    JobShop,
    Knapsack,
    Partition,
    Problem,
    Project,
    Sat,
    Term,
    TermProblem,
    ThreePartition,
    ValueKnapsack,
    limits,
)
from problems.classical.covers import CoverProblem
from problems.classical.graphs import GraphProblem

# As many clauses or edges as fit into the largest file that can be read back.
IMAGE_ENTRIES = limits.FILE_BYTES // 25


def require_room(count: int, what: str) -> None:
    """Refuse to build an image with too many clauses, edges or other entries."""
    limits.require_within(count, IMAGE_ENTRIES, f"{what} in the image")


def require_items(count: int, what: str) -> None:
    """Refuse to build an image with too many variables, vertices or activities."""
    limits.require_within(count, limits.ITEMS, f"{what} in the image")


def require_digits(numbers: int, digits: int) -> None:
    """Refuse to build an image with that many numbers of up to that many decimal digits."""
    limits.require_within(digits, limits.DIGITS, "digits in a number of the image")
    limits.require_within(numbers * digits, 2 * limits.FILE_BYTES, "digits in the image")


def sizes(p: Problem) -> dict[str, int]:
    """The sizes of an instance by name. A problem from outside the catalogue has none.

    >>> sizes(Knapsack([1, 2, 3], 4))
    {'items': 3, 'bits': 3}
    """
    match p:
        case Sat():
            literals = sum(map(len, p.clauses))
            return {"variables": p.variables, "clauses": len(p.clauses), "literals": literals}
        case Knapsack(weights, number) | ThreePartition(weights, number):
            return {"items": len(weights), "bits": _bits([*weights, number])}
        case Partition(weights):
            return {"items": len(weights), "bits": _bits(weights)}
        case ValueKnapsack(weights, values, capacity, goal):
            return {"items": len(weights), "bits": _bits([*weights, *values, capacity, goal])}
        case GraphProblem():
            return {"vertices": p.vertices, "edges": len(p.edges)}
        case CoverProblem():
            return {"elements": p.elements, "sets": len(p.sets), "members": sum(map(len, p.sets))}
        case TSP():
            return {"cities": p.cities, "bits": _bits(chain([p.limit], *p.distances))}
        case JobShop():
            durations = [duration for job in p.jobs for _, duration in job]
            return {"activities": len(durations), "bits": _bits([*durations, p.limit])}
        case TermProblem():
            return _term_sizes(p)
        case Project():
            return _project_sizes(p)
    return {}


def _term_sizes(p: TermProblem) -> dict[str, int]:
    activities, subterms = list(p.term.occurrences()), list(_subterms(p.term))
    demands = [demand for activity in activities for demand in activity.demands]
    found = {"activities": len(activities), "subterms": len(subterms)}
    if isinstance(p, RCPSV):
        found["arcs"] = sum(len(term.arcs) for term in subterms if isinstance(term, Hnet))
        found["uses"] = len(demands)
    amounts = (max(demand.amount, demand.capacity) for demand in demands)
    return found | {"bits": _bits([p.limit, *amounts, *(each.duration for each in activities)])}


def _subterms(term: Term) -> Iterator[Term]:
    pending = [term]
    while pending:
        yield (term := pending.pop())
        pending += term.operands


def _project_sizes(p: Project) -> dict[str, int]:
    modes = [mode for task in p.activities for mode in task.modes]
    amounts = [amount for mode in modes for _, amount in mode.uses]
    numbers = [p.limit, p.horizon, *amounts, *(mode.duration for mode in modes)]
    periods = 0
    for resource in p.resources:
        numbers += [resource.total, *(units for _, units in resource.steps)]
        periods += len(resource.capacity) if isinstance(resource.capacity, tuple) else 0
        for budget in resource.budgets:
            numbers += [budget.capacity, *budget.periods]
            periods += 1 + len(budget.periods)
    return {
        "activities": len(p.activities),
        "modes": len(modes),
        "arcs": sum(len(task.after) for task in p.activities),
        "uses": len(amounts),
        "periods": periods,
        "bits": _bits(numbers),
    }


def _bits(numbers: Iterable[int | None]) -> int:
    return max(filter(None, numbers), default=0).bit_length()
