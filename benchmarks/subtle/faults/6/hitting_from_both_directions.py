"""The better of adding the most useful element and of discarding the rarest is claimed to be within
3/2 of the smallest hitting set. Both follow the frequencies, and can be misled together."""

from rsplay import HittingSet, algorithm


@algorithm(HittingSet, ratio=3 / 2)
def wrong(p):
    sets = [set(s) for s in p.sets]
    if not all(sets):
        return None

    def pruned(chosen):
        for e in sorted(chosen, key=lambda e: (sum(e in s for s in sets), e)):
            if all(s & (chosen - {e}) for s in sets):
                chosen = chosen - {e}
        return chosen

    greedy = set()
    while missed := [s for s in sets if not s & greedy]:
        greedy.add(max(p.element_range, key=lambda e: sum(e in s for s in missed)))
    return sorted(min(pruned(greedy), pruned(set(p.element_range)), key=len))


WITNESS = {
    "elements": 6,
    "sets": [[1, 2, 3, 6], [3, 5], [1, 2, 6], [2, 5], [1, 3, 6], [1, 2, 3, 5], [1, 2, 3, 4, 6],
        [1, 5], [2, 6], [2, 3, 4, 5], [4, 6], [1, 2, 3, 4, 5]],
}  # fmt: skip
