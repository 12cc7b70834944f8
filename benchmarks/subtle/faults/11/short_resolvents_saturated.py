"""Claim: a 3-CNF is satisfiable if resolving to clauses of up to three literals finds no conflict.
Wrong: that works for two literals, but with three every refutation may need a longer clause."""

from collections import defaultdict
from heapq import heapify, heappop, heappush
from itertools import combinations

from rsplay import ThreeSat, algorithm


def survives(f, width):
    """Saturate, shortest clause first, and skip the clauses that are subsumed."""
    seen = {tuple(sorted(set(c))) for c in f.clauses if not any(-x in c for x in c)}
    queue, kept, holding = [(len(c), c) for c in seen], set(), defaultdict(list)
    heapify(queue)
    while queue:
        size, clause = heappop(queue)
        if not clause:
            return False
        if any(part in kept for r in range(1, size) for part in combinations(clause, r)):
            continue
        kept.add(clause)
        for x in clause:
            holding[x].append(clause)
            for other in holding[-x]:
                both = {*clause, *other} - {x, -x}
                if len(both) <= width and not any(-y in both for y in both):
                    if (new := tuple(sorted(both))) not in seen:
                        seen.add(new)
                        heappush(queue, (len(new), new))
    return True


@algorithm(ThreeSat, decides=True)
def wrong(f):
    return survives(f, 3)


@algorithm(ThreeSat, decides=True)
def right(f):
    return survives(f, f.variables)


WITNESS = {
    "variables": 6,
    "clauses": [
        [1, 2, 3],
        [1, -2, -3],
        [-1, 2, -3],
        [-1, -2, 3],
        [-1, 4, 5],
        [1, -4, 5],
        [1, 4, -5],
        [-1, -4, -5],
        [-2, 4, 6],
        [2, -4, 6],
        [2, 4, -6],
        [-2, -4, -6],
        [-3, 5, 6],
        [3, -5, 6],
        [3, 5, -6],
        [-3, -5, -6],
    ],
}
