"""Each variable in turn takes a value after which propagation and probing find no conflict. Such a
value may still be a dead end, and it is never taken back."""

from rsplay import Sat, ThreeSat, reduction


def propagate(f, true):
    while True:
        rests = [{x for x in c if -x not in true} for c in f.clauses if true.isdisjoint(c)]
        if not all(rests):
            return None
        unit = next((rest for rest in rests if len(rest) == 1), None)
        if unit is None:
            return true
        true = true | unit


def dive(f):
    true, variables = propagate(f, {0}), range(1, f.variables + 1)

    def survives(state):
        free = (v for v in variables if v not in state and -v not in state)
        return state and all(propagate(f, state | {v}) or propagate(f, state | {-v}) for v in free)

    for v in variables:
        if true and v not in true and -v not in true:
            true = next(filter(survives, (propagate(f, true | {x}) for x in (v, -v))), None)
    return bool(true)


@reduction(ThreeSat, Sat)
def wrong(p):
    return Sat(0, [] if dive(p) else [[]])


WITNESS = {
    "variables": 9,
    "clauses": [[-2, -4, 8], [1, 6, -7], [4, -8, 9], [1, 4, -7], [3, -4, 8], [1, 4, 8], [4, 5, 7],
        [5, -7, -8], [2, 3, -7], [-1, 2, -4], [1, -3, 5], [-5, -6, 7], [2, 4, 7], [4, -6, -8],
        [-1, -3, -8], [5, -6, -7], [1, -6, 7], [-5, 7, 9], [-2, -4, 7], [4, 6, -7], [2, 3, 9],
        [3, -4, 7], [-5, 7, 9], [1, 3, -6], [6, 8, -9], [-1, -5, -6], [2, -4, -9], [-1, 7, -8],
        [1, -5, -6], [-1, 5, 7], [3, 4, 9], [-2, -4, 6], [1, -3, 6]],
}  # fmt: skip
