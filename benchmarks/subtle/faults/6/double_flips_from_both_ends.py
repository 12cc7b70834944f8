"""Flipping one or two variables at a time, from all true and from all false, is claimed to satisfy
nine tenths of the most clauses possible. Both climbs can stall below that."""

from itertools import combinations

from rsplay import MaxTwoSat, algorithm


@algorithm(MaxTwoSat, ratio=9 / 10)
def wrong(f):
    variables = range(1, f.variables + 1)
    moves = [*combinations(variables, 1), *combinations(variables, 2)]

    def score(true):
        return sum(not true.isdisjoint(c) for c in f.clauses)

    def climb(true):
        while True:
            near = (true ^ {s * v for v in move for s in (1, -1)} for move in moves)
            best = max([true, *near], key=score)
            if best == true:
                return true
            true = best

    return sorted(max((climb({s * v for v in variables}) for s in (1, -1)), key=score), key=abs)


WITNESS = {
    "variables": 6,
    "clauses": [[-4, 5], [-2, -3], [-1, 2], [3, 4], [-4, 2], [5, 2], [-4, 3], [6, 4], [3, -5]],
}
