"""The last variable is resolved away, and resolvents that are too long are dropped."""

from itertools import product

from rsplay import ThreeSat, reduction


@reduction(ThreeSat, ThreeSat)
def wrong(f: ThreeSat) -> ThreeSat:
    v = f.variables
    clauses = [set(c) for c in f.clauses if not any(-x in c for x in c)]
    sides = ([c - {x} for c in clauses if x in c] for x in (v, -v))
    resolvents = [sorted(a | b) for a, b in product(*sides) if len(a | b) <= 3]
    return ThreeSat(v, [sorted(c) for c in clauses if not c & {v, -v}] + resolvents)


WITNESS = {"variables": 5, "clauses": [[1, 2, 5], [3, 4, -5], [-1], [-2], [-3], [-4]]}
