"""Adds the sets lazily, all those through one element at a time, and stops when no such batch
raises the optimum. Several batches together can raise it although none does alone."""

from rsplay import HittingSet, turing_reduction


def no_empty_set(p):
    """No set is empty."""
    return all(p.sets)


@turing_reduction(HittingSet, HittingSet, optimum=True, precondition=no_empty_set)
def wrong(p, ask):
    active, value = set(), 0
    while True:
        for e in p.element_range:
            more = active | {i for i, s in enumerate(p.sets) if e in s}
            if more != active:
                found = ask.optimum(HittingSet(p.elements, [p.sets[i] for i in sorted(more)]))
                if found > value:
                    active, value = more, found
                    break
        else:
            return value


WITNESS = {
    "elements": 8,
    "sets": [[2, 7], [2, 3, 6], [4, 6, 8], [6, 7], [2, 6], [4, 8], [3, 4, 7]],
}
