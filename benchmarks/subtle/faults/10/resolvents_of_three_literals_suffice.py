"""Claim: a 3-CNF is satisfiable unless resolvents of at most three literals refute it.
Wrong: that works for 2-CNF, but every refutation may have to pass through a longer clause."""

from heapq import heappop, heappush

from rsplay import ThreeSat, algorithm


def survives(f, width):
    seen = {frozenset(c) for c in f.clauses if not any(-literal in c for literal in c)}
    queue, kept = sorted((len(c), sorted(c)) for c in seen), []
    while queue:
        clause = frozenset(heappop(queue)[1])
        if not clause:
            return False
        if any(other <= clause for other in kept):
            continue
        opposite = {-literal for literal in clause}
        for other in kept:
            clash = other & opposite
            if len(clash) == 1:
                (pivot,) = clash
                resolvent = (clause | other) - {pivot, -pivot}
                if len(resolvent) <= width and resolvent not in seen:
                    seen.add(resolvent)
                    heappush(queue, (len(resolvent), sorted(resolvent)))
        kept.append(clause)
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
        [1, 4, -5],
        [1, -4, 5],
        [-1, 4, 5],
        [-1, -4, -5],
        [2, 4, -6],
        [2, -4, 6],
        [-2, 4, 6],
        [-2, -4, -6],
        [3, 5, -6],
        [3, -5, 6],
        [-3, 5, 6],
        [-3, -5, -6],
    ],
}
