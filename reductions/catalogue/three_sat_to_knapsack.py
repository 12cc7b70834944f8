"""Variables and clauses become decimal places."""

from collections.abc import Collection

from problems import Knapsack, ThreeSat
from reductions.reduction import reduction
from reductions.sizes import require_digits

SIZE = {"items": "2*variables + 2*clauses", "bits": "4*variables + 4*clauses"}


@reduction(ThreeSat, Knapsack, SIZE)
def three_sat_to_knapsack(p: ThreeSat) -> Knapsack:
    """Each literal becomes a number with a 1 in the places of its variable and of its clauses.

    A clause with d different literals adds d − 1 fillers, each a single 1 in its place. The target
    has 1 for each variable and d for each clause. No place sums to more than 5, so nothing carries.
    Hence a subset hits the target exactly if it takes one literal of each variable, and for each
    clause some literal, since the fillers fall one short. An empty clause asks for a 1 in vain.

    >>> three_sat_to_knapsack(ThreeSat(2, [[1, -2]]))
    Knapsack([101, 100, 10, 11, 1], 112)
    """
    clauses = [set(clause) for clause in p.clauses]
    digits = p.variables + len(clauses)
    require_digits(2 * digits, digits)
    places = [10**power for power in reversed(range(digits))]
    weights = {sign * v: places[v - 1] for v in range(1, p.variables + 1) for sign in (1, -1)}
    fillers, target = [], sum(places[: p.variables])
    for clause, place in zip(clauses, places[p.variables :], strict=True):
        for literal in clause:
            weights[literal] += place
        fillers += [place] * (len(clause) - 1)
        target += place * max(len(clause), 1)
    return Knapsack([*weights.values(), *fillers], target)


@three_sat_to_knapsack.forward
def true_literals_and_fillers(p: ThreeSat, model: Collection[int]) -> list[int]:
    true = set(model)
    subset = sorted(2 * (abs(literal) - 1) + (literal < 0) for literal in true)
    first_filler = 2 * p.variables
    for clause in map(set, p.clauses):
        subset += range(first_filler, first_filler + len(clause - true))
        first_filler += len(clause) - 1
    return subset


@three_sat_to_knapsack.back
def literals_taken(p: ThreeSat, subset: Collection[int]) -> list[int]:
    taken = set(subset)
    return [v if 2 * (v - 1) in taken else -v for v in range(1, p.variables + 1)]
