"""Starts from each literal in turn, and always sets next the literal that raises the expected
number of true clauses most. Conditional expectations guarantee the average, not the optimum."""

from rsplay import MaxTwoSat, algorithm


def expected(f, true):
    """Four times the expected number of true clauses."""
    total = 0
    for c in f.clauses:
        if any(a in true or -a in c for a in c):
            total += 4
        else:
            total += 4 - (4 >> len({a for a in c if -a not in true}))
    return total


def best_run(f):
    literals = [s * v for v in range(1, f.variables + 1) for s in (1, -1)]
    runs = []
    for first in literals:
        true = {first}
        while free := [a for a in literals if a not in true and -a not in true]:
            true.add(max(free, key=lambda a: expected(f, true | {a})))
        runs.append(true)
    return sorted(max(runs, key=lambda true: expected(f, true), default=set()), key=abs)


@algorithm(MaxTwoSat)
def wrong(f):
    return best_run(f)


@algorithm(MaxTwoSat, ratio=1 / 2)
def right(f):
    return best_run(f)


WITNESS = {
    "variables": 8,
    "clauses": [[-2, 1], [4, 1], [-2, 3], [2, -1], [1, 4], [-3, 1], [-2, -3], [3, -2], [-6, 5],
        [8, 5], [-6, 7], [6, -5], [5, 8], [-7, 5], [-6, -7], [7, -6]],
}  # fmt: skip
