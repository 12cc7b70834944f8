"""Long clauses that follow from the others by unit propagation, with no conflict or unit at the
start, are dropped. They are all tested against the original formula, so two can vouch for each
other."""

from rsplay import Sat, reduction


def conflict(clauses, true):
    while True:
        rests = [{x for x in c if -x not in true} for c in clauses if true.isdisjoint(c)]
        if not all(rests):
            return True
        unit = next((rest for rest in rests if len(rest) == 1), None)
        if unit is None:
            return False
        true = true | unit


def thinned(f, in_turn):
    clauses = sorted({tuple(sorted(set(c))) for c in f.clauses})
    if any(len(c) < 2 for c in clauses):
        return f
    kept = list(clauses)
    for c in clauses:
        others = [d for d in (kept if in_turn else clauses) if d != c]
        if len(c) >= 3 and conflict(others, {-x for x in c}):
            kept.remove(c)
    return Sat(f.variables, kept)


@reduction(Sat, Sat)
def wrong(p):
    return thinned(p, in_turn=False)


@reduction(Sat, Sat)
def right(p):
    return thinned(p, in_turn=True)


WITNESS = {
    "variables": 5,
    "clauses": [[1, 3, 5], [-2, -4, -5], [1, 3, -4], [-2, 5], [2, -4], [2, 3, 5], [1, 3],
        [-3, -4, -5], [-2, 5], [1, 2, -4], [1, -4, -5], [2, -5], [3, -4, -5], [1, -3, 5], [4, -5],
        [-1, 5]],
}  # fmt: skip
