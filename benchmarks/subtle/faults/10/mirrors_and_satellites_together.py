"""Claim: a branch may take a vertex with its satellites, or else discard it with its mirrors.
Wrong: each rule is safe alone, but each counts on the other branch being searched in full."""

from itertools import combinations

from rsplay import IndependentSet, algorithm


def largest(g, left, with_satellites):
    if not left:
        return set()
    near = {v: left & set(g.neighbours(v)) for v in sorted(left)}
    v = min(near, key=lambda u: len(near[u]))
    if len(near[v]) <= 1:
        return {v} | largest(g, left - near[v] - {v}, with_satellites)
    v = max(near, key=lambda u: len(near[u]))
    closed = near[v] | {v}
    mirrors = {
        u
        for u in left - closed
        if near[u] & near[v] and all(b in near[a] for a, b in combinations(near[v] - near[u], 2))
    }
    best, taken = largest(g, left - mirrors - {v}, with_satellites), {v}
    if with_satellites:
        taken.update(*(near[u] - closed for u in near[v] if len(near[u] - closed) == 1))
    blocked = set().union(*(near[u] for u in taken))
    if blocked & taken:
        return best
    return max(best, taken | largest(g, left - taken - blocked, with_satellites), key=len)


@algorithm(IndependentSet)
def wrong(g):
    return largest(g, set(g.vertex_range), with_satellites=True)


@algorithm(IndependentSet)
def right(g):
    return largest(g, set(g.vertex_range), with_satellites=False)


WITNESS = {
    "vertices": 8,
    "edges": [[1, 2], [1, 5], [1, 7], [2, 3], [2, 8], [3, 5], [4, 5], [4, 6], [6, 7], [6, 8]],
}
