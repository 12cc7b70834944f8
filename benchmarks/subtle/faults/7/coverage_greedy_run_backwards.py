"""Chooses the sets greedily, and also by discarding the least useful one at a time, and claims
nine tenths of the best coverage for the better result. Both directions can be misled at once."""

from rsplay import Maximize, SetSystemProblem, SubsetOf, algorithm


def covered(p, chosen):
    return len({e for i in chosen for e in p.sets[i]})


class MaxCoverage(SetSystemProblem):
    """Can at most `budget` sets hold at least k elements?"""

    budget: int

    certificate = SubsetOf("sets")
    objective = Maximize(covered, bound="k", counts=True)

    def faults(self, chosen):
        if len(chosen) > self.budget:
            yield "there are too many sets"


def both_ways(p):
    everything = range(len(p.sets))
    up, down = set(), set(everything)
    for _ in range(min(p.budget, len(p.sets))):
        up.add(max(everything, key=lambda i: covered(p, up | {i})))
    while len(down) > p.budget:
        down.remove(max(sorted(down), key=lambda i: (covered(p, down - {i}), -len(p.sets[i]))))
    return max(up, down, key=lambda chosen: covered(p, chosen))


@algorithm(MaxCoverage, ratio=9 / 10)
def wrong(p):
    return both_ways(p)


@algorithm(MaxCoverage, ratio=1 / 2)
def right(p):
    return both_ways(p)


WITNESS = {
    "elements": 6,
    "sets": [[1, 2, 5, 6], [3, 5, 6], [1, 4], [2, 3, 5, 6], [2, 4, 5, 6]],
    "budget": 2,
}
