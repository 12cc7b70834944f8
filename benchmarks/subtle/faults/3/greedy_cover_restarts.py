"""The greedy cover is restarted from every set and stripped of needless sets, and the cheapest is
taken as optimal. The second choice can mislead as well as the first."""

from fractions import Fraction

from rsplay import Sat, SetCover, reduction


def completed(p, first):
    def covered(chosen):
        return {e for i in chosen for e in p.sets[i]}

    chosen = [first]
    while left := set(p.element_range) - covered(chosen):
        gain = {i: n for i in p.positions if (n := len(left.intersection(p.sets[i])))}
        if not gain:
            return p.k + 1
        chosen.append(min(gain, key=lambda i: Fraction(p.costs[i], gain[i])))
    for i in sorted(chosen, key=lambda i: -p.costs[i]):
        if len(covered(set(chosen) - {i})) == p.elements:
            chosen.remove(i)
    return sum(p.costs[i] for i in chosen)


def cheap_enough(p):
    return not p.elements or any(completed(p, i) <= p.k for i in p.positions)


@reduction(SetCover, Sat)
def wrong(p):
    return Sat(0, [] if cheap_enough(p) else [[]])


WITNESS = {
    "elements": 7,
    "sets": [[7, 5], [2, 5, 6], [1, 7, 2, 3], [7, 3], [2, 1, 4], [6, 1, 2, 7]],
    "costs": [3, 6, 6, 4, 4, 5],
    "k": 14,
}
