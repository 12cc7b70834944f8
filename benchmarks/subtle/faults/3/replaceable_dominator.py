"""A vertex next to a support vertex is deleted if another vertex can dominate what it would add.
The test asks that only for each two of those neighbours, not for all at once."""

from itertools import combinations

from rsplay import DominatingSet, reduction


def kernel(g, groups):
    leaves = {v for v in g.vertex_range if len(g.neighbours(v)) == 1}
    forced = {s for v in leaves for s in g.neighbours(v)} - leaves
    done = forced.union(*(g.neighbours(s) for s in forced))
    for v in sorted(done - forced - leaves):
        others = [g.neighbours(u) | {u} for u in g.vertex_range if u != v]
        needs = groups(sorted(g.neighbours(v) - done))
        if all(any(reach.issuperset(need) for reach in others) for need in needs):
            return g.without("vertices", [v])
    return g


@reduction(DominatingSet, DominatingSet)
def wrong(p):
    return kernel(p, lambda open_ones: combinations(open_ones, 2))


@reduction(DominatingSet, DominatingSet)
def right(p):
    return kernel(p, lambda open_ones: [open_ones])


WITNESS = {
    "vertices": 9,
    "edges": [[1, 2], [2, 3], [1, 4], [1, 5], [1, 6], [7, 4], [7, 5], [8, 5], [8, 6], [9, 4],
        [9, 6], [2, 7], [2, 8], [2, 9]],
    "k": 2,
}  # fmt: skip
