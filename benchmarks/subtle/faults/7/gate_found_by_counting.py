"""Takes four clauses on three variables, two with x and two with its negation, for a gate that
defines x, and so skips the resolvents among the other clauses. Such clauses can leave x free."""

from itertools import product

from rsplay import Sat, reduction


def eliminate(f, defines):
    clauses = {frozenset(c) for c in f.clauses if not any(-a in c for a in c)}
    groups = {}
    for c in sorted(clauses, key=sorted):
        if len(c) == 3:
            groups.setdefault(tuple(sorted(map(abs, c))), []).append(c)
    for variables, gate in groups.items():
        for x in variables:
            if len(gate) == 4 and defines(gate, x):
                kept = {c for c in clauses if x not in c and -x not in c}
                for c, d in product(clauses, repeat=2):
                    if x in c and -x in d and (c in gate or d in gate):
                        kept.add((c | d) - {x, -x})
                kept = [sorted(c) for c in kept if not any(-a in c for a in c)]
                return Sat(f.variables, sorted(kept))
    return f


@reduction(Sat, Sat)
def wrong(f):
    return eliminate(f, lambda gate, x: sum(x in c for c in gate) == 2)


@reduction(Sat, Sat)
def right(f):
    return eliminate(f, lambda gate, x: len({c - {x, -x} for c in gate}) == 4)


WITNESS = {
    "variables": 4,
    "clauses": [[1, 2, 3], [-1, 2, 3], [1, 2, -3], [-1, 2, -3], [1, 4], [-1, 4], [-4]],
}
